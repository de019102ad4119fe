// The data of every peer's table, made as in demo/bench/table.

const adjectives = ["brave", "calm", "dusty", "eager", "fuzzy", "gentle", "hollow", "jolly", "narrow", "quiet", "rapid", "sturdy"];
const colours = ["amber", "blue", "coral", "green", "indigo", "ivory", "olive", "pink", "red", "silver", "teal"];
const nouns = ["anchor", "badger", "candle", "drum", "falcon", "garden", "kettle", "ladder", "otter", "pebble", "rocket", "violin", "wagon"];

/** @param {string[]} words */
const pick = (words) => words[Math.floor(Math.random() * words.length)];

let lastID = 0;

/**
 * @template Row
 * @param {number} count
 * @param {(id: number, label: string) => Row} newRow
 * @returns {Row[]}
 */
export function newRows(count, newRow) {
  const rows = [];
  for (let i = 0; i < count; i++) {
    rows.push(newRow(++lastID, `${pick(adjectives)} ${pick(colours)} ${pick(nouns)}`));
  }
  return rows;
}
