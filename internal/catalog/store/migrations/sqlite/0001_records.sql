-- +goose Up

-- One row. Every writer locks it first, so there is one writer at a time.
CREATE TABLE catalog_state (
    instance    TEXT   NOT NULL, -- random, to tell databases apart
    fingerprint BIGINT NOT NULL  -- of all live records
);
INSERT INTO catalog_state VALUES (lower(hex(randomblob(16))), 0);

-- A feed is a URL or path that is harvested into a source.
CREATE TABLE catalog_feeds (
    number     INTEGER PRIMARY KEY,
    source     TEXT   NOT NULL,
    location   TEXT   NOT NULL,
    holder     BIGINT NOT NULL DEFAULT 0,  -- counts the harvests; only the latest may write
    run        BIGINT NOT NULL DEFAULT 0,  -- counts those that started from the beginning
    checkpoint TEXT   NOT NULL DEFAULT '', -- JSON: where the next harvest goes on
    finished   BIGINT,                     -- Unix time
    UNIQUE (source, location)
);

-- A record keeps its row, and so its number, when it is deleted.
CREATE TABLE catalog_records (
    number  INTEGER PRIMARY KEY,
    key     TEXT   NOT NULL UNIQUE,
    source  TEXT   NOT NULL,
    id      TEXT   NOT NULL,
    feed    BIGINT NOT NULL REFERENCES catalog_feeds,
    part    TEXT   NOT NULL, -- the file or list within the feed
    run     BIGINT NOT NULL, -- in which it was last seen there
    changed BIGINT,          -- Unix time, as the source states it
    digest  BLOB             -- of content and original; NULL if deleted
);
CREATE INDEX catalog_records_by_part ON catalog_records (feed, part);

-- Live records have a row in each of these, compressed with Zstandard.
CREATE TABLE catalog_contents (
    record  INTEGER PRIMARY KEY REFERENCES catalog_records,
    content BLOB NOT NULL -- see codec.go
);
CREATE TABLE catalog_originals (
    record   INTEGER PRIMARY KEY REFERENCES catalog_records,
    original BLOB NOT NULL
);

CREATE TABLE catalog_links (
    key        TEXT    NOT NULL PRIMARY KEY, -- a hash, as a URL may be too long for an index
    url        TEXT    NOT NULL,
    status     INTEGER NOT NULL,
    media_type TEXT    NOT NULL,
    fault      TEXT    NOT NULL,
    checked    BIGINT  NOT NULL -- Unix time
);
