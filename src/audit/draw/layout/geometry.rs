//! Points and curves.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Sub};

use serde::ser::{Serialize, SerializeStruct, Serializer};

/// A place or a direction. It is written to a tenth of a pixel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// A cubic Bézier curve, by its control points.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Point {
    /// The direction at an angle, clockwise from the right.
    pub fn polar(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    /// A quarter turn clockwise.
    pub fn turned(self) -> Self {
        point(-self.y, self.x)
    }

    /// This part of the way to another point.
    pub fn toward(self, other: Self, part: f64) -> Self {
        self + (other - self) * part
    }

    fn rounded(self) -> [f64; 2] {
        // Adding zero turns -0 into 0.
        [self.x, self.y].map(|value| (value * 10.0).round() / 10.0 + 0.0)
    }
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self([from, from.toward(to, 1.0 / 3.0), to.toward(from, 1.0 / 3.0), to])
    }

    /// The parabola whose tangents at its ends meet at `corner`.
    pub fn around(start: Point, corner: Point, end: Point) -> Self {
        Self([start, start.toward(corner, 2.0 / 3.0), end.toward(corner, 2.0 / 3.0), end])
    }

    pub fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    /// The part of it up to this time.
    pub fn until(self, time: f64) -> Self {
        let [start, control, ..] = self.0;
        Self([start, start.toward(control, time), self.tangent(time)[0], self.at(time)])
    }

    pub fn at(self, time: f64) -> Point {
        let [from, to] = self.tangent(time);
        from.toward(to, time)
    }

    pub fn direction(self, time: f64) -> Point {
        let [from, to] = self.tangent(time);
        (to - from).unit()
    }

    /// The last two points of de Casteljau's construction.
    fn tangent(self, time: f64) -> [Point; 2] {
        let [a, b, c] = [0, 1, 2].map(|index| self.0[index].toward(self.0[index + 1], time));
        [a.toward(b, time), b.toward(c, time)]
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.rounded();
        write!(formatter, "{x},{y}")
    }
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [x, y] = self.rounded();
        let mut fields = serializer.serialize_struct("Point", 2)?;
        fields.serialize_field("x", &x.to_string())?;
        fields.serialize_field("y", &y.to_string())?;
        fields.end()
    }
}
