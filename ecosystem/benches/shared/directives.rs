//! Sixty keywords with no identifier rule over them, which make an automaton of many states.

use super::kinds;
use crate::side::Lexer;

macro_rules! directives {
    ($($name:ident $text:tt)*) => {
        #[derive(Lexer, Clone, Copy)]
        #[cfg_attr(not(feature = "logos"), lexer(skip r"[ \n]+"))]
        #[cfg_attr(feature = "logos", logos(skip r"[ \n]+"))]
        enum Token {
            $(#[token($text)] $name,)*
        }

        pub static TEXTS: &[&str] = &[$($text),*];
    };
}

directives! {
    K0 "@aliuojs" K1 "@aznskam" K2 "@bcpbwcq" K3 "@bnegapt" K4 "@dtrbgnj"
    K5 "@dwugusi" K6 "@enjqzio" K7 "@fckxugs" K8 "@fqjhvaq" K9 "@fvnuwdd"
    K10 "@fysbjya" K11 "@gkndera" K12 "@gkzsfik" K13 "@hbbzwqg" K14 "@hgdrdfh"
    K15 "@hkvaitv" K16 "@hsreltp" K17 "@iptxmwz" K18 "@iqhbjac" K19 "@irpzzbl"
    K20 "@ixpasbv" K21 "@jdcpupc" K22 "@jniqjrk" K23 "@khcsjdz" K24 "@kolvltw"
    K25 "@ldbepgi" K26 "@lemmoqm" K27 "@ltijzmd" K28 "@lunjnsn" K29 "@lzcneaj"
    K30 "@mslrsns" K31 "@mumsjli" K32 "@nmxzsoe" K33 "@nsbapxd" K34 "@nyndbtt"
    K35 "@oihzdbq" K36 "@oyvxqjr" K37 "@pmuehue" K38 "@qhuzihk" K39 "@qinuxwh"
    K40 "@qmxavyc" K41 "@qnrwhbx" K42 "@qpkfkcl" K43 "@rhgwprr" K44 "@rnbtdke"
    K45 "@smbyihi" K46 "@tiewbkk" K47 "@tkflfky" K48 "@tkkvhoz" K49 "@tqqnbpk"
    K50 "@tsuebuu" K51 "@usctapi" K52 "@utvrdtz" K53 "@vnyujnq" K54 "@wfwkrss"
    K55 "@yabyebd" K56 "@yasvxej" K57 "@ybmwskr" K58 "@zizeapu" K59 "@zucztls"
}

kinds!(Token);

pub fn checksum(text: &str) -> u64 {
    super::uses::next::<Token>(text)
}
