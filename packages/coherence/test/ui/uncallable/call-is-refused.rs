//@ library mesh.rs
use mesh::{Mesh, Triangles};
fn main() {
    Triangles(1).add_face(&[0, 1, 2, 3]); //~ E0271
}
