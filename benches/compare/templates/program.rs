// The program whose build is timed. It prints the answer to each line of its input.
fn main() {
    let text: &str = std::io::read_to_string(std::io::stdin()).unwrap().leak();
    let mut answers = String::new();
    for key in text.split_terminator('\n') {
        answers += &get(&(), key).map_or(MISS, Value::read).to_string();
        answers.push('\n');
    }
    print!("{answers}");
}
