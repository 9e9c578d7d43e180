import "./examples.js";
