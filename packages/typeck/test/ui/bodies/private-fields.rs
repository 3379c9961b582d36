mod vault {
    #[derive(Default)]
    pub struct Safe { pub label: u8, code: u8 }
}

fn main() {
    let safe = vault::Safe { label: 1, code: 2 }; //~ E0451
    let _ = vault::Safe { label: 2, ..safe }; //~ E0451
    let vault::Safe { code, .. } = safe; //~ E0451
}
