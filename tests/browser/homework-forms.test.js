// A sheet's check of an answer's form agrees with the program that marks the answer.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { checkForm } from "../../src/teach/homework/pages/browser/forms.js";
import { handInLine } from "../../src/teach/homework/pages/browser/line.js";
import { makeHomework, rosterOf, scriptData } from "./homework-support.js";
import { close } from "./support.js";

after(close);

const ROUNDS = 12;
const bare = (triples) => triples.replace(/=\d+/g, "").split("; ");

/** Other ways that the manual gives to write the key's answer. */
const SPELLINGS = {
  triples: [
    (key) => bare(key).join("; ").replaceAll("+", " "),
    (key) => `{${bare(key).join("} and {").replaceAll("+", ",")}}.`,
    (key) => key.replace(/=\d+;/g, "=K,"),
    (key) => bare(key).map((triple, place) => `Triple ${place + 1}: ${triple}`).join("\n"),
    (key) => bare(key).join(" ").replaceAll("+", " "),
  ],
  no: [() => "No.", () => "impossible", () => "There is no partition"],
  number: [",", ".", " "].map((mark) => (key) => `m(H+h) = ${Number(key).toLocaleString("en").replaceAll(",", mark)}`),
  tree: [
    (key) => key.replaceAll("(", "[").replaceAll(")", "]").replaceAll("-", " − "),
    (key) => `$${key.replace(/a(\d+)/g, "a_{$1}").replaceAll("(", "\\left(").replaceAll(")", "\\right)")}$`,
    (key) => `${key.replaceAll("-H", "+(-H)")} = 0`,
  ],
  wastes: [
    (key) => key.replaceAll("; ", "\n"),
    (key) => key.replace(/(\d+): (\d+);?/g, "($1, $2)"),
    (key) => key.replace(/(\d+): /g, "addition $1 wastes ").replaceAll(";", ","),
  ],
};

/** A seeded source of whole numbers below a limit. */
function randomNumbers(state) {
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

/** `text` with a slip of the hand. */
function mistyped(text, below) {
  const slips = ["", "", ..."()[]{}+-−=:;,. \n0179abhHKe?_$", "and", " no "];
  const at = below(text.length + 1);
  return text.slice(0, at) + slips[below(slips.length)] + text.slice(at + below(3));
}

/** Each student's answers, as `write` makes them of the key's, with the sheet's finding and the program's status. */
function judged(homework, write) {
  const sheets = homework.students.map(({ sheet, answers }) => {
    const { id, questions } = scriptData(sheet);
    const written = questions.map((asked, place) => {
      const kind = asked.form !== "split" ? asked.form : answers[place] === "no" ? "no" : "triples";
      const text = write(answers[place], SPELLINGS[kind]).trim();
      return { text, state: checkForm(text, asked).state };
    });
    return { written, line: handInLine(id, written.map(({ text }) => text)) };
  });
  const marks = homework.marks(homework.write("lines.txt", sheets.map(({ line }) => line).join("\n")));
  const findings = sheets.flatMap(({ written }) => written);
  return findings.map((finding, place) => ({ ...finding, status: marks[place].status }));
}

for (const flags of ["--set basic -m 3", "--set proof"]) {
  test(`the sheet and the marker agree on the form of an answer, with ${flags}`, () => {
    const homework = makeHomework(rosterOf(20), flags);
    const below = randomNumbers(1);
    const spelt = (key, spellings) => spellings[below(spellings.length + 1)]?.(key) ?? key;
    for (const { text, state, status } of [judged(homework, spelt), judged(homework, spelt)].flat()) {
      assert.deepEqual([state, status], ["sound", "right"], text);
    }

    const possible = { blank: ["missing"], sound: ["right", "wrong"], miscounted: ["wrong"] };
    const seen = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      for (const { text, state, status } of judged(homework, (...key) => mistyped(spelt(...key), below))) {
        // The marker reads some spellings that the sheet sends back.
        assert.ok(state === "unreadable" || possible[state].includes(status), `${state}, but ${status}: ${text}`);
        seen.add(`${state} ${status}`);
      }
    }
    for (const outcome of ["sound wrong", "miscounted wrong", "unreadable unreadable"]) {
      assert.ok(seen.has(outcome), outcome);
    }
  });
}
