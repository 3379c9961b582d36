/// Prints its name when it is dropped.
pub struct Noisy(pub &'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        print!("[{}]", self.0);
    }
}

impl Noisy {
    pub fn holds(&self, answer: bool) -> bool {
        answer
    }

    pub fn maybe(&self, present: bool) -> Option<u8> {
        present.then_some(1)
    }
}
