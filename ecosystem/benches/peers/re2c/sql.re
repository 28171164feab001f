// The grammar of ../../grammars/sql.rs. A kind is the index of its variant there.
#include "checksum.h"

SCANNER(re2c_sql)
/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    'select' { TOKEN(0); }
    'from' { TOKEN(1); }
    'where' { TOKEN(2); }
    'insert' { TOKEN(3); }
    'into' { TOKEN(4); }
    'values' { TOKEN(5); }
    'update' { TOKEN(6); }
    'set' { TOKEN(7); }
    'delete' { TOKEN(8); }
    'create' { TOKEN(9); }
    'table' { TOKEN(10); }
    'drop' { TOKEN(11); }
    'alter' { TOKEN(12); }
    'and' { TOKEN(13); }
    'or' { TOKEN(14); }
    'not' { TOKEN(15); }
    'null' { TOKEN(16); }
    'order' { TOKEN(17); }
    'by' { TOKEN(18); }
    'group' { TOKEN(19); }
    'having' { TOKEN(20); }
    'join' { TOKEN(21); }
    'inner' { TOKEN(22); }
    'left' { TOKEN(23); }
    'right' { TOKEN(24); }
    'on' { TOKEN(25); }
    'like' { TOKEN(26); }
    'as' { TOKEN(27); }
    'asc' { TOKEN(28); }
    'desc' { TOKEN(29); }
    'between' { TOKEN(30); }
    'case' { TOKEN(31); }
    'when' { TOKEN(32); }
    'then' { TOKEN(33); }
    'else' { TOKEN(34); }
    'end' { TOKEN(35); }
    'cast' { TOKEN(36); }
    'distinct' { TOKEN(37); }
    'exists' { TOKEN(38); }
    'in' { TOKEN(39); }
    'is' { TOKEN(40); }
    'limit' { TOKEN(41); }
    'offset' { TOKEN(42); }
    'outer' { TOKEN(43); }
    'full' { TOKEN(44); }
    'cross' { TOKEN(45); }
    'union' { TOKEN(46); }
    'all' { TOKEN(47); }
    'intersect' { TOKEN(48); }
    'except' { TOKEN(49); }
    'with' { TOKEN(50); }
    'over' { TOKEN(51); }
    'partition' { TOKEN(52); }
    'rows' { TOKEN(53); }
    'range' { TOKEN(54); }
    'preceding' { TOKEN(55); }
    'following' { TOKEN(56); }
    'current' { TOKEN(57); }
    'row' { TOKEN(58); }
    'primary' { TOKEN(59); }
    'key' { TOKEN(60); }
    'foreign' { TOKEN(61); }
    'references' { TOKEN(62); }
    'constraint' { TOKEN(63); }
    'index' { TOKEN(64); }
    'unique' { TOKEN(65); }
    'default' { TOKEN(66); }
    'check' { TOKEN(67); }
    'add' { TOKEN(68); }
    'column' { TOKEN(69); }
    'view' { TOKEN(70); }
    'trigger' { TOKEN(71); }
    'begin' { TOKEN(72); }
    'commit' { TOKEN(73); }
    'rollback' { TOKEN(74); }
    'if' { TOKEN(75); }
    'true' { TOKEN(76); }
    'false' { TOKEN(77); }
    'integer' { TOKEN(78); }
    'int' { TOKEN(79); }
    'varchar' { TOKEN(80); }
    'char' { TOKEN(81); }
    'numeric' { TOKEN(82); }
    'decimal' { TOKEN(83); }
    'date' { TOKEN(84); }
    'timestamp' { TOKEN(85); }
    'interval' { TOKEN(86); }
    'text' { TOKEN(87); }
    'boolean' { TOKEN(88); }
    'using' { TOKEN(89); }
    'natural' { TOKEN(90); }
    'rollup' { TOKEN(91); }
    'any' { TOKEN(92); }
    'some' { TOKEN(93); }
    "<>" { TOKEN(94); }
    "!=" { TOKEN(95); }
    "<=" { TOKEN(96); }
    ">=" { TOKEN(97); }
    "||" { TOKEN(98); }
    "::" { TOKEN(99); }
    "=" { TOKEN(100); }
    "<" { TOKEN(101); }
    ">" { TOKEN(102); }
    "+" { TOKEN(103); }
    "-" { TOKEN(104); }
    "*" { TOKEN(105); }
    "/" { TOKEN(106); }
    "%" { TOKEN(107); }
    "(" { TOKEN(108); }
    ")" { TOKEN(109); }
    "," { TOKEN(110); }
    ";" { TOKEN(111); }
    "." { TOKEN(112); }
    "[" { TOKEN(113); }
    "]" { TOKEN(114); }
    ([0-9]+ "." [0-9]* | "." [0-9]+) ([eE][+-]?[0-9]+)? | [0-9]+ [eE][+-]?[0-9]+ { TOKEN(115); }
    [0-9]+ { TOKEN(116); }
    ['] ([^'\x00] | "''")* ['] { TOKEN(117); }
    ["] ([^"\x00] | ["]["])* ["] | "`" [^`\x00]* "`" { TOKEN(118); }
    [A-Za-z_][A-Za-z0-9_$]* { TOKEN(119); }
    [ \t\r\n]+ { continue; }
    "--" [^\n\x00]* { continue; }
    "/" "*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
    [\x00] { return sum; }
    * { ERROR; }
*/
END
