// Makes the table of clients or sites behave like a spreadsheet. Each row sends
// itself through htmx when a cell changes; this adds the keys and the ticks.
import htmx from "htmx.org";

type Cell = HTMLInputElement | HTMLSelectElement;

const rows = () => document.querySelector<HTMLElement>("#rows");
const ticks = () => [...document.querySelectorAll<HTMLInputElement>("#rows [name=pick]")];
const isCell = (target: EventTarget | null): target is Cell => target instanceof HTMLElement && target.matches(".cell");

/** Sends a change, and shows the same rows again after it. */
export function postChange(action: string, values: Record<string, string>): Promise<void> {
  const { path, query } = rows()!.dataset;
  return htmx.ajax("POST", `${path}/${action}?${query}`, { values, target: "#panel", select: "#panel", swap: "outerHTML" });
}

/** Shows the table for another query. */
export function showTable(query: Record<string, string>): Promise<void> {
  return htmx.ajax("GET", `${rows()!.dataset.path}?${new URLSearchParams(query)}`, { target: "#panel", select: "#panel", swap: "outerHTML" });
}

export function runTable(): void {
  if (!rows()) return;
  followKeys();
  followTicks();
  followSaves();
  keepPosition();
  document.addEventListener("click", ({ target }) => {
    const pick = (target as HTMLElement).closest<HTMLElement>("[data-delete]")?.dataset.delete;
    if (pick !== undefined) void postChange("many", { do: "delete", pick });
  });
}

function followKeys(): void {
  document.addEventListener("keydown", (event) => {
    const cell = event.target;
    if (!isCell(cell) || !(cell instanceof HTMLInputElement) || event.isComposing) return;
    if (event.key === "Escape") {
      const was = cell.closest("tbody")!.querySelector<HTMLInputElement>("[name=was]")!;
      cell.value = (JSON.parse(was.value) as Record<string, string>)[cell.name] ?? "";
      cell.dispatchEvent(new Event("change", { bubbles: true }));
      return;
    }
    // The arrows of a cell with a list belong to the list.
    const steps: Record<string, number> = cell.list ? {} : { ArrowUp: -1, ArrowDown: 1 };
    const step = event.key === "Enter" ? (event.shiftKey ? -1 : 1) : steps[event.key];
    const column = [...document.querySelectorAll<HTMLInputElement>(`#rows .cell[name=${cell.name}]`)];
    const next = step && column[column.indexOf(cell) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  });
}

function followTicks(): void {
  let last: HTMLInputElement | undefined;
  const count = () => {
    const [all, label] = [document.querySelector<HTMLInputElement>("#tick-all"), document.querySelector("#ticked")];
    if (!all || !label) return;
    const ticked = ticks().filter((tick) => tick.checked).length;
    all.checked = ticked === ticks().length;
    all.indeterminate = ticked > 0 && !all.checked;
    label.textContent = `${ticked} ticked`;
  };
  document.addEventListener("click", ({ target, shiftKey }) => {
    if (!(target instanceof HTMLInputElement) || target.type !== "checkbox") return;
    const [from, to] = [ticks().indexOf(last!), ticks().indexOf(target)];
    const range = shiftKey && from >= 0 && to >= 0 ? ticks().slice(Math.min(from, to), Math.max(from, to)) : [];
    for (const tick of target.id === "tick-all" ? ticks() : range) tick.checked = target.checked;
    last = target;
    count();
  });
  document.addEventListener("htmx:after:swap", count);
  count();
}

// A control that the user has touched ignores the attributes that a morph gives it.
// It takes the server's value here, unless the user is typing in it.
function followSaves(): void {
  const typing = new WeakSet<Cell>();
  document.addEventListener("input", ({ target }) => isCell(target) && typing.add(target));
  for (const name of ["change", "focusout"]) document.addEventListener(name, ({ target }) => isCell(target) && typing.delete(target));
  document.addEventListener("htmx:after:swap", (event) => {
    const { target } = (event as CustomEvent<{ ctx: { target?: Element } }>).detail.ctx;
    for (const cell of target?.matches("tbody") ? target.querySelectorAll<Cell>(".cell") : []) {
      const saved = cell instanceof HTMLInputElement ? cell.defaultValue : cell.querySelector<HTMLOptionElement>("[selected]")?.value;
      if (!typing.has(cell) && saved !== undefined && cell.value !== saved) cell.value = saved;
    }
  });
}

// A change replaces the panel. The user stays where they were, unless something at
// its top needs them.
function keepPosition(): void {
  let [panel, table, position] = [document.querySelector("#panel")!, rows(), 0];
  document.addEventListener("htmx:before:swap", () => (position = panel.scrollTop));
  document.addEventListener("htmx:after:swap", () => {
    const [oldPanel, oldTable] = [panel, table];
    [panel, table] = [document.querySelector("#panel")!, rows()];
    if (panel === oldPanel) {
      if (table !== oldTable) panel.scrollTop = 0;
      return;
    }
    const wanted = panel.querySelector<HTMLElement>("[aria-invalid]") ?? panel.querySelector<HTMLElement>("#new-place input, .saved .cell");
    if (!wanted) panel.scrollTop = position;
    (wanted ?? panel.querySelector<HTMLElement>("#outcome") ?? table)?.focus({ preventScroll: !wanted });
  });
}
