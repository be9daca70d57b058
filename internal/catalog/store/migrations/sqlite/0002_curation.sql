-- +goose Up

-- A report counts only while its record has the digest that it had then.
CREATE TABLE catalog_reports (
    record  INTEGER PRIMARY KEY REFERENCES catalog_records,
    digest  BLOB NOT NULL,
    score   DOUBLE PRECISION NOT NULL,
    maximum DOUBLE PRECISION NOT NULL,
    report  BLOB NOT NULL -- JSON, compressed with Zstandard
);

-- A row for each time that a source was curated.
CREATE TABLE catalog_curations (
    number   INTEGER PRIMARY KEY,
    source   TEXT   NOT NULL,
    finished BIGINT NOT NULL, -- Unix time
    records  BIGINT NOT NULL,
    score    DOUBLE PRECISION NOT NULL, -- the mean, as is the maximum
    maximum  DOUBLE PRECISION NOT NULL,
    report   BLOB -- JSON; only a source's latest row has one
);
CREATE INDEX catalog_curations_by_source ON catalog_curations (source, number);
