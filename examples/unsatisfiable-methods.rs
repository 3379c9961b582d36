// A triangle mesh can never take a face with more corners, so its impl has no body for that. The compiler checks it.
#![feature(unsatisfiable_methods)]

struct TriFace;
struct PolyFace;

trait Mesh {
    type FaceKind;
    fn add_triangle(&mut self, corners: [u32; 3]);
    fn add_face(&mut self, corners: &[u32])
    where
        Self: Mesh<FaceKind = PolyFace>;
    fn face_count(&self) -> usize;
}

#[derive(Default)]
struct Triangles(Vec<[u32; 3]>);

impl Mesh for Triangles {
    type FaceKind = TriFace;
    fn add_triangle(&mut self, corners: [u32; 3]) {
        self.0.push(corners);
    }
    fn add_face(&mut self, corners: &[u32]);
    fn face_count(&self) -> usize {
        self.0.len()
    }
}

#[derive(Default)]
struct Polygons(Vec<Vec<u32>>);

impl Mesh for Polygons {
    type FaceKind = PolyFace;
    fn add_triangle(&mut self, corners: [u32; 3]) {
        self.add_face(&corners);
    }
    fn add_face(&mut self, corners: &[u32]) {
        self.0.push(corners.to_vec());
    }
    fn face_count(&self) -> usize {
        self.0.len()
    }
}

fn add_fan(mesh: &mut impl Mesh, corners: &[u32]) {
    for pair in corners[1..].windows(2) {
        mesh.add_triangle([corners[0], pair[0], pair[1]]);
    }
}

fn main() {
    let pentagon = [0, 1, 2, 3, 4];
    let (mut triangles, mut polygons) = (Triangles::default(), Polygons::default());
    add_fan(&mut triangles, &pentagon);
    polygons.add_face(&pentagon);
    println!("a pentagon is {} triangles, or {} polygon", triangles.face_count(), polygons.face_count());
}

// Output:
//> a pentagon is 3 triangles, or 1 polygon
