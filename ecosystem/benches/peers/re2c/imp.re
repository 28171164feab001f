// The grammar of ../../grammars/imp.rs. A kind is the index of its variant there.
#include "checksum.h"

SCANNER(re2c_imp)
/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    "not" { TOKEN(0); }
    "and" { TOKEN(1); }
    "if" { TOKEN(2); }
    "then" { TOKEN(3); }
    "else" { TOKEN(4); }
    "skip" { TOKEN(5); }
    "while" { TOKEN(6); }
    "do" { TOKEN(7); }
    "true" { TOKEN(8); }
    "false" { TOKEN(9); }
    ":=" { TOKEN(10); }
    "<=" { TOKEN(11); }
    "+" { TOKEN(12); }
    "-" { TOKEN(13); }
    "*" { TOKEN(14); }
    "=" { TOKEN(15); }
    ";" { TOKEN(16); }
    "(" { TOKEN(17); }
    ")" { TOKEN(18); }
    "0" | "-"? [1-9][0-9]* { TOKEN(19); }
    [A-Za-z][A-Za-z0-9]* { TOKEN(20); }
    [ \t\r\n]+ { continue; }
    "//" [^\n\x00]* { continue; }
    [\x00] { return sum; }
    * { ERROR; }
*/
END
