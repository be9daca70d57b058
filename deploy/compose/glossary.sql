CREATE TABLE entries (id serial PRIMARY KEY, headword text NOT NULL, pos text, definition text);

INSERT INTO entries (headword, pos, definition) VALUES
    ('dog', 'noun', 'an iron clamp that holds timber while it is sawn'),
    ('bank', 'noun', 'a row of oars'),
    ('house', 'verb', 'to fit the end of a board into a groove');
