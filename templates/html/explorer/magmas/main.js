// The explorer of a census of magmas.

import { unpack } from "../../shared/page.js";
import { explore } from "../views.js";
import { MagmaCensus } from "./census.js";

await explore(
  new MagmaCensus(/** @type {MagmaCensus["json"] & MagmaCensus["laws"]} */ (await unpack(0))),
);
