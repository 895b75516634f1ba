//! Calls, and those of the program's own functions in particular.

use ryacc::c::tree::Expression as E;

use super::place::waiting;
use super::value::Value;
use super::{Body, Lines, Site, has_effects, has_lexer, unsupported};
use crate::facts::{Fact, Whole};
use crate::left::{Cause, Result};
use crate::project::Role;
use crate::rust;
use crate::types::Type;

impl Body<'_> {
    pub(super) fn call(&mut self, callee: &E, arguments: &[E]) -> Result<Value> {
        match callee
            .name()
            .filter(|name| self.local(name).is_none() && self.program.global(name).is_none())
        {
            Some(name) => match self.program.function(name) {
                Some(index) => self.own_call(index, arguments),
                None if self.is_declared(name) => Err(self.unknown(name)),
                None => match self
                    .flex_call(name, arguments)?
                    .map_or_else(|| self.formatted(name, arguments, false), |it| Ok(Some(it)))?
                {
                    Some(value) => Ok(value),
                    None => self.library_call(name, arguments),
                },
            },
            None if matches!(callee, E::Member(..)) && self.is_string_method(callee) => {
                self.string_method(callee, arguments)
            }
            None => self.indirect_call(
                if let E::Unary("*", pointer) = callee { pointer } else { callee },
                arguments,
            ),
        }
    }

    pub(super) fn call_statement(&mut self, callee: &E, arguments: &[E]) -> Result<Lines> {
        if let Some(lines) = self.string_statement(callee, arguments)? {
            return Ok(lines);
        }
        let name = callee.name().filter(|name| !self.is_declared(name)).unwrap_or_default();
        if let Some(lines) = self.memory_statement(name, arguments)? {
            return Ok(lines);
        }
        let is_variadic =
            matches!(self.site, Site::Function(index) if self.program.functions[index].is_variadic);
        let code = match (name, arguments) {
            ("va_start", [list, _]) if is_variadic && self.value(list)?.ty == Type::Arguments => {
                return Ok(Lines::new());
            }
            ("va_end", [_]) | ("setbuf" | "setvbuf", [E::Name(_), ..]) => return Ok(Lines::new()),
            // Where the program's own is not to be seen, the one in yacc's library takes its place.
            ("yyerror", [E::Text(format), rest @ ..]) => {
                let format = if rest.is_empty() {
                    format.iter().flat_map(|&it| [it].repeat(1 + usize::from(it == b'%'))).collect()
                } else {
                    format.clone()
                };
                let first = [E::Name("stderr".to_owned()), E::Text([&format[..], b"\n"].concat())];
                return self
                    .call_statement(&E::Name("fprintf".to_owned()), &[&first[..], rest].concat());
            }
            ("assert", [test]) => format!("assert!({})", self.condition(test)?.code),
            _ => {
                self.formatted(name, arguments, true)?
                    .map_or_else(|| self.call(callee, arguments), Ok)?
                    .code
            }
        };
        Ok(vec![code + ";"])
    }

    fn indirect_call(&mut self, pointer: &E, arguments: &[E]) -> Result<Value> {
        let pointer = self.value(pointer)?;
        match &pointer.ty {
            Type::Function(result, parameters) if parameters.len() == arguments.len() => {
                let codes = arguments
                    .iter()
                    .zip(parameters)
                    .map(|(it, ty)| self.code_as(it, ty))
                    .collect::<Result<Lines>>()?;
                Ok(Value::atom(
                    format!("{}.unwrap()({})", pointer.receiver(), codes.join(", ")),
                    (**result).clone(),
                ))
            }
            _ => unsupported("this is no function of such arguments"),
        }
    }

    pub(super) fn function_pointer(&mut self, index: usize) -> Result<Value> {
        let function = &self.program.functions[index];
        let parameters =
            function.parameters.iter().map(|(_, ty)| ty.clone()).collect::<Result<_>>()?;
        if function.is_variadic || self.context(index)?.is_some() {
            return unsupported(&format!(
                "a pointer to `{}`, which needs the program's globals",
                function.name
            ));
        }
        let ty = Type::Function(function.result.clone().into(), parameters);
        Ok(Value::atom(format!("Some({} as {})", rust::name(function.name), ty.function()), ty))
    }

    pub(super) fn own_call(&mut self, index: usize, arguments: &[E]) -> Result<Value> {
        let function = &self.program.functions[index];
        let context = self.context(index)?;
        let split = arguments.split_at_checked(function.parameters.len());
        let Some((fixed, rest)) = split.filter(|(fixed, rest)| {
            function.is_variadic
                || rest.is_empty()
                || fixed.is_empty() && rest.iter().all(|it| matches!(it, E::Text(_)))
        }) else {
            return unsupported(&format!("`{}` has the wrong number of arguments", function.name));
        };
        let mut codes = Lines::new();
        for (argument, (_, ty)) in fixed.iter().zip(&function.parameters) {
            if ty.is_ok() || has_effects(argument) {
                codes.push(self.code_as(argument, &ty.clone()?)?);
            }
        }
        if function.is_variadic {
            let rest =
                rest.iter().map(|it| Ok(self.printable(it)?.code)).collect::<Result<Lines>>()?;
            codes.push(format!("args![{}]", rest.join(", ")));
        }
        // It comes last, so that the other arguments can use it too.
        codes.extend(context.map(str::to_owned));
        // The function may write to `yytext` behind the action's back.
        self.text.escapes |= context.is_some() && self.has_mirror();
        Ok(Value::atom(
            format!("{}({})", rust::name(function.name), codes.join(", ")),
            function.result.clone(),
        ))
    }

    /// The last argument of a function, by which it reaches the scanner or the globals.
    fn context(&mut self, index: usize) -> Result<Option<&'static str>> {
        if self.facts.problem(Whole::Function(index)).is_some() {
            return Err(waiting(self.program.functions[index].name));
        }
        if self.facts.hold(Fact::Drives(index)) {
            self.drive()?;
        } else if self.facts.hold(Fact::Helps(index)) {
            self.help()?;
        }
        Ok(match has_lexer(self.program, self.facts, index) {
            true => Some("yy"),
            false => self.facts.hold(Fact::Shares(index)).then(|| self.globals()),
        })
    }

    pub(super) fn is_driver(&self) -> bool {
        matches!(self.site, Site::Function(index) if self.facts.hold(Fact::Drives(index)))
    }

    /// The code at hand runs the scanner or the parser.
    pub(super) fn drive(&mut self) -> Result<()> {
        match self.site {
            Site::Function(index) if !self.facts.hold(Fact::Helps(index)) => {
                self.facts.learn(Fact::Drives(index));
                Ok(())
            }
            _ => Err(Cause::Input.because("the scanner or the parser is run from inside itself")),
        }
    }

    /// The code at hand calls what only the scanner's actions and their helpers have.
    pub(super) fn help(&mut self) -> Result<()> {
        match self.site {
            Site::Scanner { .. } => Ok(()),
            Site::Function(_) if self.is_driver() => Ok(()),
            Site::Function(index)
                if self.program.project.files[self.file].role == Role::Scanner =>
            {
                self.facts.learn(Fact::Helps(index));
                Ok(())
            }
            _ => Err(Cause::Input.because("the scanner is steered from outside its spec")),
        }
    }
}
