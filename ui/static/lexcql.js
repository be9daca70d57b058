import { make } from "./dom.js";

/** @import {Kit, Language, Tree} from "./builder.js" */

/**
 * A condition or a group, and the operator that joins it to those before it.
 * @typedef {{op: string, field: string, relation: string, term: string, group?: Part[]}} Part
 */

const relations = { "=": "is", "==": "isExactly", "=/partialMatch": "contains", "=/ignoreAccents": "ignoresAccents", "=/regexp": "matches", is: "isURI" };

/** @param {Kit} kit @returns {Part} */
const condition = (kit) => ({ op: "AND", field: kit.choices[0]?.[0] ?? "lemma", relation: "=", term: "" });

/** @param {Tree} tree @returns {Part[]} */
function partsOf({ op, operands = [], field, relation, modifiers = [], term = "" }) {
  if (!op) return [{ op: "AND", field: field || "lemma", relation: [relation || "=", ...modifiers].join("/"), term: term.replaceAll('\\"', '"') }];
  const right = partsOf(operands[1]);
  return [...partsOf(operands[0]), { ...right[0], op, group: right.length > 1 ? right : undefined }];
}

/** @param {string} term */
function quote(term) {
  const plain = /^[^\s()=<>/"\\]+$/.test(term) && !/^(and|or|not|prox|sortby)$/i.test(term);
  return plain ? term : `"${term.replace(/\\.|["\\]/gs, (found) => (found.length > 1 ? found : `\\${found}`))}"`;
}

/** @param {Part[]} parts @returns {string} */
function write(parts) {
  let text = "";
  for (const { op, field, relation, term, group } of parts) {
    const own = group ? write(group).replace(/.+/s, "($&)") : term && `${field} ${relation} ${quote(term)}`;
    if (own) text = text ? `${text} ${op} ${own}` : own;
  }
  return text;
}

/** @param {Part[]} parts @param {Kit} kit @returns {Node[]} */
function draw(parts, kit) {
  const rows = parts.map((part, i) => {
    const controls = part.group
      ? [make("fieldset", {}, ...draw(part.group, kit))]
      : [
          kit.select("field", kit.choices, part.field, (field) => Object.assign(part, { field })),
          kit.select("relation", kit.options(relations), part.relation, (relation) => Object.assign(part, { relation })),
          kit.input(part.term, (term) => Object.assign(part, { term })),
        ];
    return kit.row(
      i > 0 && kit.select("operator", kit.options({ AND: "AND", OR: "OR", NOT: "NOT" }), part.op, (op) => Object.assign(part, { op })),
      ...controls,
      parts.length > 1 && kit.button("remove", () => parts.splice(i, 1)),
    );
  });
  const addCondition = kit.button("addCondition", () => parts.push(condition(kit)));
  const addGroup = kit.button("addGroup", () => parts.push({ ...condition(kit), group: [condition(kit), { ...condition(kit), op: "OR" }] }));
  return [...rows, kit.row(addCondition, addGroup)];
}

/** @type {Language<Part[]>} */
export const lexcql = { blank: (kit) => [condition(kit)], read: partsOf, write, draw };
