//@ library mesh.rs
use mesh::{faces, Mesh, TriFace, Triangles};
fn main() {
    let object: &dyn Mesh<FaceKind = TriFace> = &Triangles(2);
    println!("{} {}", faces(&Triangles(1)), object.faces()); //> 1 2
}
