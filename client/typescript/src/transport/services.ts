import { AnalysisDefinition } from "../generated/suffixd/v1/analysis.js";
import { IndexDefinition } from "../generated/suffixd/v1/index.js";
import { SearchDefinition } from "../generated/suffixd/v1/search.js";
import { TreeDefinition } from "../generated/suffixd/v1/tree.js";
import { methodsOf } from "./call.js";
import { FastLocateResponse } from "./columns.js";

export const ANALYSIS = methodsOf(AnalysisDefinition);
export const INDEX = methodsOf(IndexDefinition);
export const SEARCH = methodsOf(SearchDefinition);
export const TREE = methodsOf(TreeDefinition);

export const LOCATE = { ...SEARCH.locate, responseType: FastLocateResponse };
