// A question inside the page, so that the keys stay with it.
import { element, swatch } from "./dom.js";
import type { Store } from "./store.js";

const MOST_OFFERED = 50;

/** The classes that `typed` may mean: itself, those that start with it, and those that hold it. */
export function completions(typed: string, names: readonly string[]): string[] {
  const wanted = typed.toLowerCase();
  const rankOf = (name: string) =>
    [
      name === typed,
      name.toLowerCase() === wanted,
      name.toLowerCase().startsWith(wanted),
      name.toLowerCase().includes(wanted),
    ].indexOf(true);
  return names.filter((name) => rankOf(name) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}

export class Picker {
  readonly #input = element("input", {
    id: "picker-input",
    role: "combobox",
    autocomplete: "off",
    spellcheck: false,
  });
  readonly #list = element("div", { id: "picker-list", role: "listbox" });
  readonly root = element("div", { id: "picker", hidden: true }, this.#input, this.#list);
  readonly #store: Store;
  #answer: ((text: string | undefined) => void) | undefined;
  #names: readonly string[] | undefined;
  #choices: string[] = [];
  #at = 0;

  constructor(store: Store) {
    this.#store = store;
    this.#input.setAttribute("aria-controls", this.#list.id);
    this.#input.oninput = () => this.#show(0);
    this.#input.onblur = () => document.hasFocus() && this.#close(undefined);
    this.#input.onkeydown = (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (by) this.#show((this.#at + by + this.#choices.length) % this.#choices.length || 0);
      else if (event.key === "Escape") this.#close(undefined);
      else if (event.key === "Enter" && !event.isComposing)
        this.#close(this.#names ? this.#choices[this.#at] : this.#input.value);
      else return;
      event.preventDefault();
      event.stopPropagation();
    };
  }

  /** `answer` gets undefined if the user thinks better of it. With `names` it completes. */
  ask(
    question: string,
    answer: (text: string | undefined) => void,
    names?: readonly string[],
  ): void {
    this.#close(undefined);
    this.#answer = answer;
    this.#names = names;
    Object.assign(this.#input, { value: "", placeholder: question, ariaLabel: question });
    this.root.hidden = false;
    this.#show(0);
    this.#input.focus();
  }

  askClass(question: string, answer: (name: string | undefined) => void): void {
    this.ask(question, answer, this.#store.offered);
  }

  #close(text: string | undefined): void {
    const answer = this.#answer;
    if (!answer) return;
    this.#answer = undefined;
    document.getElementById("plot")?.focus();
    this.root.hidden = true;
    answer(text);
  }

  #show(at: number): void {
    const typed = this.#input.value.trim();
    const known = completions(typed, this.#names ?? []).slice(0, MOST_OFFERED);
    this.#choices =
      this.#names && typed !== "" && !known.includes(typed) ? [...known, typed] : known;
    this.#at = at;
    const rows = this.#choices.map((name, i) => {
      const isNew = i >= known.length;
      const row = element(
        "div",
        { id: `choice-${i}`, className: "item", role: "option", ariaSelected: String(i === at) },
        swatch(isNew ? "transparent" : this.#store.colorOf(name)),
        element("span", { className: "name" }, name),
        element("span", { className: "number" }, isNew ? "new class" : ""),
      );
      row.onpointerdown = (event) => {
        event.preventDefault();
        this.#close(name);
      };
      return row;
    });
    this.#list.replaceChildren(...rows);
    this.#input.setAttribute("aria-activedescendant", rows[at]?.id ?? "");
    rows[at]?.scrollIntoView({ block: "nearest" });
  }
}
