//! Adds statements to the body of a function.

use crate::emit::program::{Bytes, Condition, Exit, Expr, Statement};

/// Each method appends one statement.
pub trait Block {
    fn add(&mut self, statement: Statement);

    fn comment(&mut self, text: &'static str) {
        self.add(Statement::Comment(text));
    }

    /// Declares `name`, and gives the expression that reads it.
    fn bind(&mut self, name: &'static str, value: Expr) -> Expr {
        let variable = Expr::Variable(name, value.ty());
        self.add(Statement::Let(name, value));
        variable
    }

    /// [`bind`](Self::bind) for a variable that changes.
    fn variable(&mut self, name: &'static str, value: Expr) -> Expr {
        let variable = Expr::Variable(name, value.ty());
        self.add(Statement::Variable(name, value));
        variable
    }

    fn slice(&mut self, name: &'static str, from: Bytes, at: Expr, len: Expr) {
        self.add(Statement::Slice(name, from, at, len));
    }

    fn give(&mut self, exit: Exit) {
        self.add(Statement::Return(exit));
    }

    fn return_if(&mut self, condition: Condition, exit: Exit) {
        self.add(Statement::If(condition, vec![Statement::Return(exit)]));
    }

    fn miss_if(&mut self, condition: Condition) {
        self.return_if(condition, Exit::Miss);
    }
}

impl Block for Vec<Statement> {
    fn add(&mut self, statement: Statement) {
        self.push(statement);
    }
}
