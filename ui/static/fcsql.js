import { make } from "./dom.js";

/** @import {Kit, Language, Tree} from "./builder.js" */

/** @typedef {{layer: string, relation: string, value: string}} Condition the relation ends in its flags, as in =/c */
/** @typedef {{op: string, conditions: Condition[], repeat: string}} Token */
/** @typedef {{tokens: Token[], within: string}} Pattern */

const relations = { "=": "is", "!=": "isNot", "=/c": "anyCase" };
const repeats = { "": "once", "?": "optional", "*": "any", "+": "many" };
const scopes = { "": "anywhere", sentence: "sentence", paragraph: "paragraph", text: "text" };

/** @param {Kit} kit @returns {Condition} */
const condition = (kit) => ({ layer: kit.choices[0]?.[0] ?? "text", relation: "=", value: "" });

/** @param {Kit} kit @returns {Token} */
const token = (kit) => ({ op: "&", conditions: [condition(kit)], repeat: "" });

/** @param {Tree} repeat */
function quantifier({ min = 0, max = 0 }) {
  const bounds = min === max ? `{${min}}` : `{${min},${max < 0 ? "" : max}}`;
  return { "{0,1}": "?", "{0,}": "*", "{1,}": "+" }[bounds] ?? bounds;
}

/** @param {Tree} tree @returns {Token | undefined} */
function tokenOf(tree) {
  const segment = tree.op === "repeat" ? tree.operands?.[0] : tree;
  if (segment?.op !== "segment") return undefined;
  const [expression] = segment.operands ?? [];
  const joined = expression?.op === "AND" || expression?.op === "OR";
  const comparisons = joined ? (expression.operands ?? []) : (segment.operands ?? []);
  if (comparisons.some((c) => c.op)) return undefined;
  return {
    op: expression?.op === "OR" ? "|" : "&",
    repeat: tree.op === "repeat" ? quantifier(tree) : "",
    conditions: comparisons.map(({ field = "text", relation = "=", modifiers = [], term = "" }) => ({
      layer: field,
      relation: `${relation}/${modifiers.join("")}`.replace(/\/$/, ""),
      value: term.replaceAll('\\"', '"'),
    })),
  };
}

/** @param {Tree} tree @returns {Pattern | undefined} */
function read(tree) {
  const root = tree.op === "within" ? (tree.operands?.[0] ?? {}) : tree;
  const tokens = (root.op === "sequence" ? (root.operands ?? []) : [root]).map(tokenOf);
  return tokens.every((t) => t !== undefined) ? { tokens, within: tree.term ?? "" } : undefined;
}

/** @param {Condition} condition */
function comparison({ layer, relation, value }) {
  const [sign, flags] = relation.split("/");
  return `${layer} ${sign} "${value.replace(/\\.|["\\]/gs, (found) => (found.length > 1 ? found : `\\${found}`))}"${flags ? ` /${flags}` : ""}`;
}

/** @param {Pattern} pattern */
function write({ tokens, within }) {
  const segments = tokens.map(({ op, conditions, repeat }) => `[${conditions.filter((c) => c.value).map(comparison).join(` ${op} `)}]${repeat}`);
  return segments.join(" ") + (within && ` within ${within}`);
}

/** @param {Token} own @param {Kit} kit */
function drawConditions(own, kit) {
  return own.conditions.map((c, i) =>
    kit.row(
      i === 1 && kit.select("operator", kit.options({ "&": "AND", "|": "OR" }), own.op, (op) => Object.assign(own, { op })),
      kit.select("layer", kit.choices, c.layer, (layer) => Object.assign(c, { layer })),
      kit.select("relation", kit.options(relations), c.relation, (relation) => Object.assign(c, { relation })),
      kit.input(c.value, (value) => Object.assign(c, { value })),
      own.conditions.length > 1 && kit.button("remove", () => own.conditions.splice(i, 1)),
    ),
  );
}

/** @param {Pattern} pattern @param {Kit} kit */
function draw(pattern, kit) {
  const { tokens } = pattern;
  const fieldsets = tokens.map((own, i) =>
    make(
      "fieldset",
      {},
      make("legend", {}, `${kit.words.token} ${i + 1}`),
      ...drawConditions(own, kit),
      kit.row(
        kit.select("repeat", kit.options(repeats), own.repeat, (repeat) => Object.assign(own, { repeat })),
        kit.button("addCondition", () => own.conditions.push(condition(kit))),
        tokens.length > 1 && kit.button("remove", () => tokens.splice(i, 1)),
      ),
    ),
  );
  const within = kit.select("within", kit.options(scopes), pattern.within, (scope) => Object.assign(pattern, { within: scope }));
  return [...fieldsets, kit.row(kit.button("addToken", () => tokens.push(token(kit))), make("label", {}, `${kit.words.within} `, within))];
}

/** @type {Language<Pattern>} */
export const fcsql = { blank: (kit) => ({ tokens: [token(kit)], within: "" }), read, write, draw };
