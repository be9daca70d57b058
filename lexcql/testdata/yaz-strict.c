/* Exits with 0 if YAZ's strict parser accepts the CQL query given as the argument. */
#include <yaz/cql.h>

int main(int argc, char **argv)
{
	CQL_parser parser = cql_parser_create();
	cql_parser_strict(parser, 1);
	return argc != 2 || cql_parser_string(parser, argv[1]) != 0;
}
