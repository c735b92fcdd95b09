mod script;

fn main() {
    script::wrap();
}
