#![feature(unsatisfiable_methods)]
pub struct TriFace;
pub struct PolyFace;
pub trait Mesh {
    type FaceKind;
    fn faces(&self) -> usize;
    fn add_face(&mut self, corners: &[u32]) where Self: Mesh<FaceKind = PolyFace> + Sized;
}
pub struct Triangles(pub usize);
impl Mesh for Triangles {
    type FaceKind = TriFace;
    fn faces(&self) -> usize { self.0 }
    fn add_face(&mut self, corners: &[u32]);
}
pub fn faces<M: Mesh>(mesh: &M) -> usize { mesh.faces() }
