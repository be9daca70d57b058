-- +goose Up

-- The registry of identifiers. Each "content" is JSON, as package islrn has it; the columns
-- beside it are for finding it.

-- No row while the registry is off, and otherwise one. Every writer locks it first.
CREATE TABLE catalog_islrn_state (
    id      INTEGER PRIMARY KEY CHECK (id = 1),
    secret  TEXT NOT NULL, -- the key of the check digit; empty in a mirror
    content TEXT NOT NULL
);

-- These two are public, and all that a mirror has. A number's row repeats its latest change.
CREATE TABLE catalog_islrn_changes (
    id      INTEGER PRIMARY KEY, -- from 1, without gaps
    number  TEXT NOT NULL,
    content TEXT NOT NULL
);
CREATE INDEX catalog_islrn_changes_by_number ON catalog_islrn_changes (number);

CREATE TABLE catalog_islrn_numbers (
    id      INTEGER PRIMARY KEY, -- of its first change
    number  TEXT NOT NULL UNIQUE,
    stem    TEXT NOT NULL, -- the first ten digits
    words   TEXT NOT NULL,
    facets  TEXT NOT NULL,
    clues   TEXT NOT NULL, -- to duplicates
    content TEXT NOT NULL
);
CREATE INDEX catalog_islrn_numbers_by_stem ON catalog_islrn_numbers (stem);

CREATE TABLE catalog_islrn_people (
    id         INTEGER PRIMARY KEY,
    identifier TEXT NOT NULL UNIQUE,
    role       TEXT NOT NULL,
    content    TEXT NOT NULL
);

CREATE TABLE catalog_islrn_requests (
    id        INTEGER PRIMARY KEY,
    requester TEXT NOT NULL,
    digest    TEXT NOT NULL, -- of what was asked for, so that sending it again adds nothing
    state     TEXT NOT NULL,
    number    TEXT UNIQUE REFERENCES catalog_islrn_numbers (number),
    clues     TEXT NOT NULL,
    content   TEXT NOT NULL,
    CHECK ((state = 'accepted') = (number IS NOT NULL))
);
CREATE INDEX catalog_islrn_requests_by_requester ON catalog_islrn_requests (requester, digest);
CREATE INDEX catalog_islrn_requests_by_state ON catalog_islrn_requests (state);

CREATE TABLE catalog_islrn_history (
    id      INTEGER PRIMARY KEY,
    subject TEXT NOT NULL, -- a request, a person or a number
    content TEXT NOT NULL
);
CREATE INDEX catalog_islrn_history_by_subject ON catalog_islrn_history (subject);

CREATE TABLE catalog_islrn_messages (
    id       INTEGER PRIMARY KEY,
    sender   TEXT   NOT NULL, -- a keyed hash, for the limits
    received INTEGER NOT NULL, -- Unix time
    content  TEXT   NOT NULL
);

-- A mail leaves this table when a server has taken it.
CREATE TABLE catalog_islrn_outbox (
    id      INTEGER PRIMARY KEY,
    token   TEXT NOT NULL UNIQUE, -- random, for its Message-ID
    due     INTEGER,               -- Unix time; NULL if it was refused for good
    content TEXT NOT NULL
);

-- Not even a statement by hand takes back what has been issued or decided.
-- +goose StatementBegin
CREATE TRIGGER catalog_islrn_numbers_stay BEFORE DELETE ON catalog_islrn_numbers
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
CREATE TRIGGER catalog_islrn_numbers_fixed BEFORE UPDATE OF id, number, stem ON catalog_islrn_numbers
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
CREATE TRIGGER catalog_islrn_changes_stay BEFORE DELETE ON catalog_islrn_changes
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
CREATE TRIGGER catalog_islrn_changes_fixed BEFORE UPDATE ON catalog_islrn_changes
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
CREATE TRIGGER catalog_islrn_history_stays BEFORE DELETE ON catalog_islrn_history
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
CREATE TRIGGER catalog_islrn_history_fixed BEFORE UPDATE ON catalog_islrn_history
    BEGIN SELECT raise(ABORT, 'the registry keeps this for ever'); END;
-- +goose StatementEnd
