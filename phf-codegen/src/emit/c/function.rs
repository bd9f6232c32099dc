//! Prints a function: its statements and their expressions.

use super::support::Support;
use super::{Dialect, Printer};
use crate::emit::code::put;
use crate::emit::program::{Bytes, Condition, Exit, Expr, Function, Op, Parameter};
use crate::emit::program::{Returns, Statement, Type};

/// What a function that gives a position, or the offset of a value, gives for a miss.
const MISS: &str = "(size_t) -1";

/// A parameter or a variable: its name in the program, and its type, which is `None` for bytes.
type Local = (&'static str, Option<Type>);

/// The parameters in C that stand for one of the program's.
fn locals_of(parameter: &Parameter) -> Vec<Local> {
    match *parameter {
        Parameter::Key => vec![("key", None), ("len", Some(Type::Size))],
        Parameter::Bytes(name) => vec![(name, None)],
        Parameter::Number(name, ty) => vec![(name, Some(ty))],
    }
}

impl Printer<'_> {
    pub(super) fn function(&mut self, function: &Function) -> String {
        let parameters = Vec::from_iter(function.parameters.iter().flat_map(locals_of));
        let mut body = Body {
            locals: parameters.clone(),
            used: Vec::new(),
            text: String::new(),
            printer: self,
        };
        body.statements(&function.body, 1);

        // C89 wants all declarations first.
        let mut opening = String::new();
        for &local in &body.locals[parameters.len()..] {
            put!(&mut opening, "    {};\n", body.declaration(local));
        }
        for &unused in parameters.iter().filter(|it| !body.used.contains(it)) {
            put!(&mut opening, "    (void) {};\n", body.name(unused));
        }
        let parameters = match Vec::from_iter(parameters.iter().map(|&it| body.declaration(it))) {
            none if none.is_empty() => "void".to_owned(),
            some => some.join(", "),
        };
        let text = body.text;

        let is_entry = function.name == self.program.functions[0].name;
        let linkage = self.global(match (function.is_rare, is_entry) {
            (true, _) => "RARE",
            (false, true) => "ENTRY",
            (false, false) => "INLINE",
        });
        let (ty, note) = match function.returns {
            Returns::Number(ty) => (ty, ""),
            Returns::Position => (Type::Size, " A miss is past the last."),
            Returns::Value { .. } => (
                Type::Size,
                " It gives its offset in the cells, or SIZE_MAX.",
            ),
        };
        let (ty, name, doc) = (self.type_name(ty), self.global(function.name), function.doc);
        format!("\n/* {doc}{note} */\n{linkage} {ty} {name}({parameters})\n{{\n{opening}{text}}}\n")
    }
}

/// The function that is being printed.
struct Body<'p, 'a> {
    printer: &'p mut Printer<'a>,
    /// The parameters, then the variables. Variables of different blocks share a declaration if
    /// their names and types are equal. That is safe because a program never shadows a variable.
    locals: Vec<Local>,
    used: Vec<Local>,
    text: String,
}

impl Body<'_, '_> {
    /// The name in C. It has a number if an earlier local of another type has that name.
    fn name(&self, local: Local) -> String {
        let mut namesakes = self.locals.iter().filter(|other| other.0 == local.0);
        match namesakes.position(|other| *other == local) {
            Some(0) => format!("{}_", local.0),
            Some(number) => format!("{}_{number}_", local.0),
            None => unreachable!("{} is not declared", local.0),
        }
    }

    fn declaration(&self, local: Local) -> String {
        match local.1 {
            Some(ty) => format!("{} {}", self.printer.type_name(ty), self.name(local)),
            None => format!("const unsigned char *{}", self.name(local)),
        }
    }

    fn read(&mut self, local: Local) -> String {
        self.used.push(local);
        self.name(local)
    }

    fn assign(&mut self, local: Local, value: &str) -> String {
        if !self.locals.contains(&local) {
            self.locals.push(local);
        }
        format!("{} = {value};", self.name(local))
    }

    fn statements(&mut self, statements: &[Statement], depth: usize) {
        let indent = "    ".repeat(depth);
        for statement in statements {
            let line = match statement {
                Statement::Comment(text) => format!("/* {text} */"),
                Statement::Let(name, value)
                | Statement::Variable(name, value)
                | Statement::Set(name, value) => {
                    let text = self.whole(value);
                    self.assign((name, Some(value.ty())), &text)
                }
                Statement::Slice(name, from, at, _) => {
                    let start = format!("{} + {}", self.bytes(*from), self.right(at));
                    self.assign((name, None), &start)
                }
                Statement::If(condition, body) | Statement::While(condition, body) => {
                    let is_loop = matches!(statement, Statement::While(..));
                    let keyword = if is_loop { "while" } else { "if" };
                    let head = format!("{keyword} ({})", self.condition(condition));
                    if let [Statement::Return(exit)] = &body[..] {
                        format!("{head} return {};", self.exit(exit))
                    } else {
                        put!(&mut self.text, "{indent}{head} {{\n");
                        self.statements(body, depth + 1);
                        "}".to_owned()
                    }
                }
                Statement::Return(exit) => format!("return {};", self.exit(exit)),
            };
            put!(&mut self.text, "{indent}{line}\n");
        }
    }

    fn exit(&mut self, exit: &Exit) -> String {
        match exit {
            Exit::Miss => MISS.to_owned(),
            Exit::Number(number) | Exit::Value(number, None) => self.whole(number),
            Exit::Value(at, Some(found)) => {
                format!("{} ? {} : {MISS}", self.condition(found), self.right(at))
            }
            Exit::Forward(function) => self.call(function, &[]),
        }
    }

    /// Each bytes parameter is passed the variable of the same name. So is each number parameter,
    /// if `numbers` is empty.
    fn call(&mut self, name: &str, numbers: &[Expr]) -> String {
        let function = self.printer.program.function(name);
        let (mut numbers, mut arguments) = (numbers.iter().peekable(), Vec::new());
        for parameter in &function.parameters {
            let is_number = matches!(parameter, Parameter::Number(..));
            match numbers.next_if(|_| is_number) {
                Some(number) => arguments.push(self.whole(number)),
                None => arguments.extend(locals_of(parameter).into_iter().map(|it| self.read(it))),
            }
        }
        format!("{}({})", self.printer.global(name), arguments.join(", "))
    }

    fn bytes(&mut self, bytes: Bytes) -> String {
        match bytes {
            Bytes::Key => self.read(("key", None)),
            Bytes::Named(name) => self.read((name, None)),
            Bytes::Array(array) => self.printer.global(array.name()),
        }
    }

    fn condition(&mut self, condition: &Condition) -> String {
        match condition {
            Condition::Compare(relation, left, right) => {
                format!(
                    "{} {} {}",
                    self.operand(left),
                    relation.sign(),
                    self.right(right)
                )
            }
            Condition::Any(none) if none.is_empty() => "0".to_owned(),
            Condition::Any(some) => {
                Vec::from_iter(some.iter().map(|it| self.condition(it))).join(" || ")
            }
        }
    }

    /// `expr` with its exact type, fit to stand beside any operator.
    fn operand(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Constant(_, ty) => {
                format!("({}) {}", self.printer.type_name(*ty), self.whole(expr))
            }
            _ => self.right(expr),
        }
    }

    /// The same for an operator's right operand. A constant there needs no exact type, since C
    /// converts it to the left operand's.
    fn right(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Binary(Op::MulHigh | Op::RotateRight, ..) => self.whole(expr),
            Expr::Binary(..) | Expr::Select(..) => format!("({})", self.whole(expr)),
            _ => self.whole(expr),
        }
    }

    /// `expr` where it stands alone. All types are unsigned, so C's arithmetic wraps.
    fn whole(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Constant(number, _) => self.constant(*number),
            Expr::Variable(name, ty) => self.read((name, Some(*ty))),
            Expr::Load { from, at, size } => {
                let at = match size {
                    1 => self.whole(at),
                    _ => self.right(at),
                };
                let from = self.bytes(*from);
                self.printer.load(&from, &at, *size)
            }
            Expr::Cast(value, ty) => {
                format!("({}) {}", self.printer.type_name(*ty), self.right(value))
            }
            Expr::Binary(op, left, right) => self.binary(*op, left, right),
            Expr::Not(value) => format!("~{}", self.operand(value)),
            Expr::Select(condition, yes, no) => {
                let condition = self.condition(condition);
                format!("{condition} ? {} : {}", self.operand(yes), self.right(no))
            }
            Expr::Call(function, numbers, _) => self.call(function, numbers),
        }
    }

    fn constant(&self, number: u64) -> String {
        match (number, self.printer.dialect) {
            (..=0xffff, _) => format!("{number}u"),
            (..=0xffff_ffff, _) | (_, Dialect::C99) => format!("{number:#x}u"),
            // C89 has no 64-bit literal.
            (_, Dialect::C89) => {
                let ty = self.printer.type_name(Type::U64);
                let (high, low) = (number >> 32, number as u32);
                format!("((({ty}) {high:#x}u << 32) | {low:#x}u)")
            }
        }
    }

    fn binary(&mut self, op: Op, left: &Expr, right: &Expr) -> String {
        let operator = match op {
            Op::Add | Op::WrappingAdd => "+",
            Op::Sub | Op::WrappingSub => "-",
            Op::Mul | Op::WrappingMul if left.ty() == Type::U64 => {
                return self.support(Support::Mul, left, right);
            }
            Op::Mul | Op::WrappingMul => "*",
            Op::Rem => "%",
            Op::And => "&",
            Op::Or => "|",
            Op::Xor => "^",
            Op::Shl => "<<",
            Op::Shr => ">>",
            Op::MulHigh => return self.support(Support::MulHigh, left, right),
            Op::RotateRight => return self.support(Support::RotateRight(left.ty()), left, right),
        };
        format!("{} {operator} {}", self.operand(left), self.right(right))
    }

    fn support(&mut self, support: Support, left: &Expr, right: &Expr) -> String {
        let name = self.printer.need(support);
        format!("{name}({}, {})", self.whole(left), self.whole(right))
    }
}
