// The grammar of ../../grammars/c.rs. A kind is the index of its variant there.
#include "checksum.h"

SCANNER(re2c_c)
/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    "auto" { TOKEN(0); }
    "break" { TOKEN(1); }
    "case" { TOKEN(2); }
    "char" { TOKEN(3); }
    "const" { TOKEN(4); }
    "continue" { TOKEN(5); }
    "default" { TOKEN(6); }
    "do" { TOKEN(7); }
    "double" { TOKEN(8); }
    "else" { TOKEN(9); }
    "enum" { TOKEN(10); }
    "extern" { TOKEN(11); }
    "float" { TOKEN(12); }
    "for" { TOKEN(13); }
    "goto" { TOKEN(14); }
    "if" { TOKEN(15); }
    "inline" { TOKEN(16); }
    "int" { TOKEN(17); }
    "long" { TOKEN(18); }
    "register" { TOKEN(19); }
    "restrict" { TOKEN(20); }
    "return" { TOKEN(21); }
    "short" { TOKEN(22); }
    "signed" { TOKEN(23); }
    "sizeof" { TOKEN(24); }
    "static" { TOKEN(25); }
    "struct" { TOKEN(26); }
    "switch" { TOKEN(27); }
    "typedef" { TOKEN(28); }
    "union" { TOKEN(29); }
    "unsigned" { TOKEN(30); }
    "void" { TOKEN(31); }
    "volatile" { TOKEN(32); }
    "while" { TOKEN(33); }
    "..." { TOKEN(34); }
    ">>=" { TOKEN(35); }
    "<<=" { TOKEN(36); }
    "+=" { TOKEN(37); }
    "-=" { TOKEN(38); }
    "*=" { TOKEN(39); }
    "/=" { TOKEN(40); }
    "%=" { TOKEN(41); }
    "&=" { TOKEN(42); }
    "^=" { TOKEN(43); }
    "|=" { TOKEN(44); }
    ">>" { TOKEN(45); }
    "<<" { TOKEN(46); }
    "++" { TOKEN(47); }
    "--" { TOKEN(48); }
    "->" { TOKEN(49); }
    "&&" { TOKEN(50); }
    "||" { TOKEN(51); }
    "<=" { TOKEN(52); }
    ">=" { TOKEN(53); }
    "==" { TOKEN(54); }
    "!=" { TOKEN(55); }
    "##" { TOKEN(56); }
    ";" { TOKEN(57); }
    "{" { TOKEN(58); }
    "}" { TOKEN(59); }
    "," { TOKEN(60); }
    ":" { TOKEN(61); }
    "=" { TOKEN(62); }
    "(" { TOKEN(63); }
    ")" { TOKEN(64); }
    "[" { TOKEN(65); }
    "]" { TOKEN(66); }
    "." { TOKEN(67); }
    "&" { TOKEN(68); }
    "!" { TOKEN(69); }
    "~" { TOKEN(70); }
    "-" { TOKEN(71); }
    "+" { TOKEN(72); }
    "*" { TOKEN(73); }
    "/" { TOKEN(74); }
    "%" { TOKEN(75); }
    "<" { TOKEN(76); }
    ">" { TOKEN(77); }
    "^" { TOKEN(78); }
    "|" { TOKEN(79); }
    "?" { TOKEN(80); }
    "#" { TOKEN(81); }
    ([0-9]+ "." [0-9]* | "." [0-9]+) ([eE][+-]?[0-9]+)? [fFlL]? | [0-9]+ [eE][+-]?[0-9]+ [fFlL]? { TOKEN(82); }
    ("0" [xX][0-9a-fA-F]+ | [0-9]+) [uUlL]* { TOKEN(83); }
    ["] ([^"\\\n\x00] | [\\][^\x00])* ["] { TOKEN(84); }
    ['] ([^'\\\n\x00] | [\\][^\n\x00])+ ['] { TOKEN(85); }
    [A-Za-z_][A-Za-z0-9_]* { TOKEN(86); }
    [ \t\r\n\x0C]+ { continue; }
    [\\] [\r]? [\n] { continue; }
    "//" [^\n\x00]* { continue; }
    "/" "*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { continue; }
    [\x00] { return sum; }
    * { ERROR; }
*/
END
