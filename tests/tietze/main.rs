//! The product as its users meet it, a module for each thing that they do.

mod audit;
mod census;
mod certificates;
mod checking;
mod ci;
mod commands;
mod embedding;
mod imports;
mod input;
mod install;
mod lean;
mod library;
mod manual;
mod matrices;
mod output;
mod pages;
mod poly;
mod properties;
mod replay;
mod reversing;
mod schema;
mod support;
mod terms;
mod verify;
