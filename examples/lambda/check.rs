//! The typing rules.

use crate::syntax::{Error, Term, TermKind, Type};

/// The parameters in scope, innermost last.
type Scope<'s> = Vec<(&'s str, Type)>;

pub fn type_of(term: &Term<'_>) -> Result<Type, Error> {
    infer(term, &mut Scope::new())
}

fn infer<'s>(term: &Term<'s>, scope: &mut Scope<'s>) -> Result<Type, Error> {
    match &term.kind {
        TermKind::Boolean => Ok(Type::Bool),
        TermKind::Numeral => Ok(Type::Nat),
        TermKind::Variable(name) => match scope.iter().rfind(|(bound, _)| bound == name) {
            Some((_, ty)) => Ok(ty.clone()),
            None => Err(error(term, format!("unbound variable `{name}`"))),
        },
        TermKind::Lambda { parameter, ty, body } => {
            scope.push((parameter, ty.clone()));
            let result = infer(body, scope);
            scope.pop();
            Ok(Type::arrow(ty.clone(), result?))
        }
        TermKind::Apply { function, arguments } => {
            let mut ty = infer(function, scope)?;
            for argument in arguments {
                let Type::Arrow(from, to) = ty else {
                    let message = format!("this argument is given to a `{ty}`, not to a function");
                    return Err(error(argument, message));
                };
                require(argument, &from, "the argument", scope)?;
                ty = Type::clone(&to);
            }
            Ok(ty)
        }
        TermKind::If { condition, then, otherwise } => {
            require(condition, &Type::Bool, "the condition", scope)?;
            let ty = infer(then, scope)?;
            require(otherwise, &ty, "the `else` branch", scope)?;
            Ok(ty)
        }
    }
}

fn require<'s>(
    term: &Term<'s>,
    wanted: &Type,
    role: &str,
    scope: &mut Scope<'s>,
) -> Result<(), Error> {
    let found = infer(term, scope)?;
    if found != *wanted {
        return Err(error(term, format!("{role} must be `{wanted}`, but is `{found}`")));
    }
    Ok(())
}

fn error(term: &Term<'_>, message: String) -> Error {
    Error { message, span: term.span.clone() }
}
