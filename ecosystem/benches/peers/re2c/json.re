// The grammar of ../../grammars/json.rs. A kind is the index of its variant there.
#include "checksum.h"

SCANNER(re2c_json)
/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

    "true" { TOKEN(0); }
    "false" { TOKEN(1); }
    "null" { TOKEN(2); }
    "{" { TOKEN(3); }
    "}" { TOKEN(4); }
    "[" { TOKEN(5); }
    "]" { TOKEN(6); }
    ":" { TOKEN(7); }
    "," { TOKEN(8); }
    "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE][+-]?[0-9]+)? { TOKEN(9); }
    ["] ([^"\\\x00-\x1F] | [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] { TOKEN(10); }
    [ \t\r\n]+ { continue; }
    [\x00] { return sum; }
    * { ERROR; }
*/
END
