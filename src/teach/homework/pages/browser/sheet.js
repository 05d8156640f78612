// Makes a sheet answerable: it checks the form of each answer, keeps the work, and gives the hand-in line.
import { treeBuilder } from "../../../lesson/page/builder.js";
import { button, element, find, statusLine } from "../../../lesson/page/dom.js";
import { leavesOfX, total } from "../../../lesson/page/sums.js";
import { checkForm, namesInX } from "./forms.js";
import { handInLine } from "./line.js";
import { storageOf } from "./storage.js";

/** @typedef {import("./forms.js").Asked} Asked */
/** @typedef {import("../../../lesson/page/sums.js").Sum} Built */

/** The pixels that the tree builder may fill. */
const BUILDER_ROOM = { width: 740, height: 260 };

/** @type {{id: string, questions: Asked[]}} */
const sheet = JSON.parse(document.body.dataset.sheet ?? "");

/** @param {string} id */
const textBox = (id) => /** @type {HTMLTextAreaElement} */ (find(document, `#${id}`));

const answerBoxes = sheet.questions.map((_, place) => textBox(`answer-${place + 1}`));
const lineBox = textBox("hand-in");
const [summary, receipt] = [statusLine(), statusLine()];
const warning = find(document, ".warning");
const storage = storageOf(sheet.id, () => {
  warning.textContent = "This browser keeps nothing, so a reload would lose your answers.";
  warning.hidden = false;
});

/** Writes the hand-in line, and says which answers still need work. */
function showHandIn() {
  const answers = answerBoxes.map((box) => box.value.trim());
  const states = answers.map((answer, place) => checkForm(answer, sheet.questions[place]).state);
  /** @type {(lead: string, wanted: string[]) => string} */
  const listed = (lead, wanted) => {
    const numbers = states.flatMap((state, place) => (wanted.includes(state) ? [place + 1] : []));
    return numbers.length > 0 ? `${lead} question${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}. ` : "";
  };
  const open = listed("No answer yet to", ["blank"]) + listed("Check the form of", ["unreadable", "miscounted"]);
  summary.textContent = open || "Every question has an answer in the right form.";
  lineBox.value = handInLine(sheet.id, answers);
  receipt.textContent = "";
}

/**
 * The leaves to build with. Where the sheet does not show the values of X, they go by their names.
 * @param {Asked} asked
 */
function leavesFor({ m, numbers }) {
  if (numbers) return leavesOfX(numbers.map(BigInt));
  const names = namesInX(m);
  const signs = names.map((name) => (name.startsWith("-") ? -1n : 1n));
  return leavesOfX(signs).map((leaf, place) => ({ ...leaf, name: names[place] }));
}

/**
 * Puts a tree builder below an answer's box. A typed answer stays in the box until the builder's tree is whole.
 * @param {HTMLTextAreaElement} box
 * @param {Asked} asked
 * @param {(answer: string) => void} setAnswer
 */
function addBuilder(box, asked, setAnswer) {
  const prompt = element("p", "", "Or build the tree: choose two numbers to add them. A whole tree goes into the box.");
  const panel = element("div", "builder", prompt);
  panel.role = "group";
  panel.ariaLabel = `Tree builder for ${box.id.replace("-", " ")}`;
  box.parentElement?.append(panel);

  /** @param {Built[]} forest */
  const progress = (forest) => {
    const left = forest.length > 1 ? `Additions left: ${forest.length - 1}.` : "The tree is whole.";
    return asked.numbers ? `${left} Cost: ${total(forest.map((tree) => tree.cost))}.` : left;
  };
  let built = storage.load(`${box.id} builder`);
  const builder = treeBuilder(panel, leavesFor(asked), {
    room: BUILDER_ROOM,
    label: (node) => (asked.numbers ? String(node.value) : (node.name ?? "sum")).replace("-", "−"),
    onChange(forest, sums) {
      if (forest.length === 1) setAnswer(sums);
      else if (box.value === built) setAnswer("");
      built = sums;
      storage.save(`${box.id} builder`, sums);
      builder.status.textContent = progress(forest);
    },
  });
  builder.restore(built);
  builder.status.textContent = progress(builder.forest());
}

/**
 * @param {HTMLTextAreaElement} box
 * @param {Asked} asked
 */
function startAnswer(box, asked) {
  const status = statusLine();
  status.id = `${box.id}-form`;
  box.setAttribute("aria-describedby", status.id);
  box.after(status);
  // The box follows the question's picture, if it has one.
  box.closest("section")?.append(box.parentElement ?? "");

  function showForm() {
    const { state, message } = checkForm(box.value, asked);
    status.className = `status ${state}`;
    status.textContent = message;
    box.ariaInvalid = String(state === "unreadable" || state === "miscounted");
  }

  function keep() {
    storage.save(box.id, box.value);
    showForm();
    showHandIn();
  }

  box.value = storage.load(box.id);
  box.addEventListener("input", keep);
  showForm();
  if (asked.form !== "tree") return;
  addBuilder(box, asked, (answer) => {
    box.value = answer;
    keep();
  });
}

async function copyLine() {
  lineBox.select();
  try {
    await navigator.clipboard.writeText(lineBox.value);
    receipt.textContent = "Copied. Now paste it where you hand in.";
  } catch {
    receipt.textContent = "The line is selected. Copy it with Ctrl+C, or with your browser's menu.";
  }
}

function saveLine() {
  const link = element("a", "");
  link.href = `data:text/plain,${lineBox.value}%0A`;
  link.download = `hand-in-${sheet.id}.txt`;
  link.click();
  receipt.textContent = `Now hand in ${link.download}, from your downloads.`;
}

warning.hidden = true;
answerBoxes.forEach((box, place) => startAnswer(box, sheet.questions[place]));
lineBox.readOnly = true;
lineBox.addEventListener("focus", () => lineBox.select());
const handInButtons = [button("", "Copy", copyLine), button("", "Save as a file", saveLine)];
lineBox.after(summary, element("div", "bar", ...handInButtons, receipt));
showHandIn();
