// The explorer of a census of words.

import { unpack } from "../../shared/page.js";
import { explore } from "../views.js";
import { WordCensus } from "./census.js";

await explore(
  new WordCensus(/** @type {WordCensus["json"] & WordCensus["words"]} */ (await unpack(0))),
);
