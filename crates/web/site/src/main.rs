//! The site's one program, which runs in the page and in each of its workers.

fn main() {
    evenkeel_web::run();
}
