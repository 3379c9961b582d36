mod inner {
    struct Secret;
    pub struct Open;

    impl Iterator for Open {
        type Item = Secret; //~ E0446
        fn next(&mut self) -> Option<Secret> {
            None
        }
    }

    impl Iterator for Secret {
        type Item = Secret;
        fn next(&mut self) -> Option<Secret> {
            None
        }
    }
}

fn main() {}
