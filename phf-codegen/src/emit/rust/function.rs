//! Functions and statements.

use phf_fks_core::packed::Kind;

use super::expr::{bytes_name, join, type_name};
use super::{Imports, Module, Setting};
use crate::emit::code::lines;
use crate::emit::program::{Array, Bytes, Exit, Expr, Function, Name, Op, Parameter, Returns};
use crate::emit::program::{Statement, any_uses};

impl Module<'_> {
    pub(super) fn functions(&mut self) {
        for (number, function) in self.program.functions.iter().enumerate() {
            let is_find = number == 0;
            if !is_find {
                self.code.lines("");
            }
            if self.setting == Setting::Standalone {
                let summary = if is_find { &*self.program.summary } else { "" };
                let doc = format!("/// {} {summary}", function.doc);
                self.code.lines(doc.trim_end());
            }
            self.function(function, if is_find { "pub(super) " } else { "" });
        }
    }

    fn function(&mut self, function: &Function, visibility: &str) {
        let Function { name, body, .. } = function;
        let needs_len = any_uses(body, Name::Variable("len"));
        let parameter = |parameter: &Parameter| {
            let (name, ty, used) = match *parameter {
                Parameter::Key => ("key", "&[u8]", Name::Bytes(Bytes::Key)),
                Parameter::Bytes(name) => (name, "&[u8]", Name::Bytes(Bytes::Named(name))),
                Parameter::Number(name, ty) => (name, type_name(ty), Name::Variable(name)),
            };
            // The lookup of a table with no key, or with only the empty key, has unused parameters.
            let is_used = any_uses(body, used) || matches!(parameter, Parameter::Key) && needs_len;
            format!("{}{name}: {ty}", if is_used { "" } else { "_" })
        };
        let parameters = join(function.parameters.len(), ", ", &mut |at| {
            parameter(&function.parameters[at])
        });
        let result = match function.returns {
            Returns::Number(ty) => type_name(ty).to_owned(),
            Returns::Position => "usize".to_owned(),
            Returns::Value { .. } => {
                self.import(Imports::Option);
                match self.values {
                    Kind::Str | Kind::Bytes => "Option<u64>".to_owned(),
                    values => format!("Option<{values}>"),
                }
            }
        };
        let inline = if function.is_rare { "never" } else { "always" };
        lines!(
            self.code,
            "#[inline({inline})]\n{visibility}const fn {name}({parameters}) -> {result} {{"
        );
        if needs_len {
            self.code.lines("let len = key.len();");
        }
        let [statements @ .., Statement::Return(exit)] = &body[..] else {
            unreachable!("a function ends by returning")
        };
        self.statements(statements, function.returns);
        let result = self.exit(exit, function.returns);
        lines!(self.code, "{result}\n}}");
    }

    fn statements(&mut self, statements: &[Statement], returns: Returns) {
        for statement in statements {
            let text = match statement {
                Statement::Comment(text) if self.setting == Setting::Standalone => {
                    format!("// {text}")
                }
                Statement::Comment(_) => continue,
                Statement::Let(name, value) => format!("let {name} = {};", self.typed(value)),
                Statement::Variable(name, value) => {
                    format!("let mut {name} = {};", self.typed(value))
                }
                Statement::Set(name, value) => self.assignment(name, value),
                Statement::Slice(name, from, at, len) => {
                    let ((from, at), miss) =
                        (self.place(*from, at), self.exit(&Exit::Miss, returns));
                    let bind = |pattern: &str, call: String| {
                        format!("let Some({pattern}) = {call} else {{ return {miss} }};")
                    };
                    let split = format!("{from}.split_at_checked({at})");
                    match len {
                        // A pattern spares a dev build the second call.
                        Expr::Constant(len, _) => bind(
                            &format!("(_, {name} @ [{}..])", "_, ".repeat(*len as usize)),
                            split,
                        ),
                        _ => {
                            let cut = format!("rest.split_at_checked({})", self.expr(len));
                            bind("(_, rest)", split) + "\n" + &bind(&format!("({name}, _)"), cut)
                        }
                    }
                }
                Statement::If(condition, body) => {
                    let condition = self.condition(condition);
                    match &body[..] {
                        [Statement::Return(exit)] => {
                            format!("if {condition} {{ return {}; }}", self.exit(exit, returns))
                        }
                        _ => self.block(&format!("if {condition}"), body, returns),
                    }
                }
                Statement::While(condition, body) => {
                    let condition = self.condition(condition);
                    self.block(&format!("while {condition}"), body, returns)
                }
                Statement::Return(exit) => format!("return {};", self.exit(exit, returns)),
            };
            self.code.lines(&text);
        }
    }

    /// Writes all of a block but its last line, which it gives.
    fn block(&mut self, head: &str, body: &[Statement], returns: Returns) -> String {
        lines!(self.code, "{head} {{");
        self.statements(body, returns);
        "}".to_owned()
    }

    fn assignment(&mut self, name: &str, value: &Expr) -> String {
        if let Expr::Binary(Op::Add, left, right) = value {
            if matches!(**left, Expr::Variable(left, _) if left == name) {
                return format!("{name} += {};", self.expr(right));
            }
        }
        format!("{name} = {};", self.expr(value))
    }

    /// The expression that a function gives. It may first write a statement, but not for a miss.
    fn exit(&mut self, exit: &Exit, returns: Returns) -> String {
        match (exit, returns) {
            (Exit::Miss, Returns::Value { .. }) => "None".to_owned(),
            (Exit::Miss, Returns::Number(_) | Returns::Position) => "usize::MAX".to_owned(),
            (Exit::Number(number), _) => self.expr(number),
            (Exit::Value(at, condition), Returns::Value { size }) => {
                let value = self.value(self.values, Array::Cells, at, size);
                let some = match self.values {
                    Kind::Char => "char::from_u32",
                    _ => "Some",
                };
                let Some(condition) = condition else {
                    return format!("{some}({value})");
                };
                let condition = self.condition(condition);
                if size == 0 {
                    return format!("if {condition} {{ Some(()) }} else {{ None }}");
                }
                // Reading the value first lets the compiler choose without a branch. On WebAssembly a
                // branch is the quicker.
                lines!(
                    self.code,
                    "let is_key = {condition};
                    if cfg!(target_family = \"wasm\") && !is_key {{ return None; }}
                    let value = {some}({value});"
                );
                "if is_key { value } else { None }".to_owned()
            }
            (Exit::Value(..), Returns::Number(_) | Returns::Position) => {
                unreachable!("only a function that returns a value gives one")
            }
            (Exit::Forward(name), _) => self.call(name, &[]),
        }
    }

    /// A call of the function `name`. Without `arguments`, it is passed the variables that have its
    /// parameters' names.
    pub(super) fn call(&mut self, name: &str, arguments: &[Expr]) -> String {
        let parameters = &self.program.function(name).parameters;
        let mut arguments = arguments.iter();
        let mut argument = |parameter: &Parameter| match *parameter {
            Parameter::Key => bytes_name(Bytes::Key).to_owned(),
            Parameter::Bytes(name) => name.to_owned(),
            Parameter::Number(name, _) => {
                arguments.next().map_or(name.to_owned(), |it| self.expr(it))
            }
        };
        let list = join(parameters.len(), ", ", &mut |at| argument(&parameters[at]));
        format!("{name}({list})")
    }
}
