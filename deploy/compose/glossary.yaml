listen: 0.0.0.0:8081
resources:
  - title: Sample Glossary in PostgreSQL
    lang: eng
    sql:
      dsn: postgres://lexfed:${DB_PASSWORD}@postgres:5432/lexfed
      table: entries
