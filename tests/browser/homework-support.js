// Makes homework, answers its sheets, and marks it.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addtree, folder } from "./support.js";

const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const toCsv = (rows) =>
  rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(",")).join("\r\n");

/** For a table with no line break inside a cell. */
export function fromCsv(text) {
  const cells = (line) => [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)];
  const lines = text.trim().split(/\r?\n/);
  return lines.map((line) => cells(line).map((cell) => cell[1]?.replaceAll('""', '"') ?? cell[2]));
}

/** A roster of `size` students, one a line. */
export const rosterOf = (size) => Array.from({ length: size }, (_, place) => `student-${place + 1}`).join("\n");

/** HTML homework in a new folder. Each of its students has a name, the path of a sheet, and the key's answers. */
export function makeHomework(roster, flags) {
  const base = mkdtempSync(join(folder, "homework-"));
  const path = (name) => join(base, name);
  const write = (name, text) => {
    writeFileSync(path(name), text);
    return path(name);
  };
  const made = addtree(`homework make ${write("roster.csv", roster)} -o ${path("hw")} --format html --json ${flags}`);
  const key = fromCsv(readFileSync(path("hw/key.csv"), "utf8")).slice(1);
  const lines = jsonLines(made);
  const questions = key.length / lines.length;
  const students = lines.map(({ student, sheet }, place) => {
    const answers = key.slice(place * questions, (place + 1) * questions).map((row) => row.at(-1));
    return { name: student, sheet, answers };
  });
  const command = (rest) => `homework mark ${path("hw")} ${rest}`;
  return {
    students,
    path,
    write,
    report: (rest) => addtree(command(rest)),
    marks: (rest) => jsonLines(addtree(command(`${rest} --json`))),
  };
}

/** Types the answers into a sheet, and returns its hand-in line. */
export async function answer(page, answers) {
  for (const [place, text] of answers.entries()) {
    await page.getByLabel(`Your answer to question ${place + 1}`).fill(text);
  }
  return page.getByLabel("Your hand-in line").inputValue();
}

/** What a sheet's script is told. */
export function scriptData(sheet) {
  const [, data] = readFileSync(sheet, "utf8").match(/data-sheet="([^"]*)"/);
  return JSON.parse(data.replaceAll("&quot;", '"'));
}
