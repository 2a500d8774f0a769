import { NO_LABEL } from "@tfm/labels";
import { window } from "vscode";

/** One of the classes, or a new name that the user types. Null for no label, undefined if cancelled. */
export function askValue(classes: readonly string[]): Promise<string | null | undefined> {
  const picker = window.createQuickPick();
  const known = [...new Set([...classes, NO_LABEL])].map((label) => ({ label }));
  picker.placeholder = "Pick a class, or type a new one";
  picker.items = known;
  picker.onDidChangeValue((typed) => {
    const label = typed.trim();
    picker.items =
      label === "" || classes.includes(label)
        ? known
        : [...known, { label, description: "new class", alwaysShow: true }];
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const label = picker.selectedItems[0]?.label;
      resolve(label === NO_LABEL ? null : label);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
