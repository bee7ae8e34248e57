//! The product as its users meet it, a module for each thing that they do.

mod input;
mod certificates;
mod lean;
mod output;
mod support;
mod verify;
