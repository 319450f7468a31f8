// The few behaviours of pages that HTML and htmx do not give by themselves.

interface HtmxDetail {
  ctx: { confirm?: string; text?: string; response?: { status: number } };
  issueRequest(): void;
  dropRequest(): void;
}

function onHtmx(name: string, listener: (detail: HtmxDetail, event: Event) => void): void {
  document.addEventListener(name, (event) => listener((event as CustomEvent<HtmxDetail>).detail, event));
}

/** Asks hx-confirm's question in the page's own dialog. */
export function confirmDeletions(): void {
  const dialog = document.querySelector<HTMLDialogElement>("#confirm")!;
  onHtmx("htmx:confirm", (detail, event) => {
    event.preventDefault();
    dialog.querySelector("p")!.textContent = detail.ctx.confirm ?? "";
    // The close event can come late enough to answer the next question instead.
    dialog.onsubmit = ({ submitter }) => (submitter?.getAttribute("value") === "delete" ? detail.issueRequest() : detail.dropRequest());
    dialog.oncancel = () => detail.dropRequest();
    dialog.showModal();
  });
}

/** Says so when a request in the background fails. */
export function reportFailures(): void {
  const toast = document.querySelector<HTMLElement>("#toast")!;
  let timer = 0;
  const show = (text: string) => {
    toast.textContent = text;
    toast.hidden = false;
    clearTimeout(timer);
    timer = setTimeout(() => (toast.hidden = true), 5000);
  };
  // Leaving a page aborts its requests, which is no failure.
  let leaving = false;
  addEventListener("beforeunload", () => {
    leaving = true;
    setTimeout(() => (leaving = false), 2000);
  });
  onHtmx("htmx:response:error", ({ ctx }) => show(ctx.text || "The request failed."));
  onHtmx("htmx:error", () => leaving || show("The server cannot be reached."));
}

/** Drops a double click's second submission, closes menus, and goes to the first fault. */
export function tidyForms(): void {
  let lastSubmission = -Infinity;
  document.addEventListener("submit", (event) => {
    const method = event.submitter?.getAttribute("formmethod") ?? (event.target as HTMLFormElement).method;
    if (method !== "post" || event.defaultPrevented) return;
    if (event.timeStamp - lastSubmission < 1500) event.preventDefault();
    else lastSubmission = event.timeStamp;
  });
  document.addEventListener("click", (event) => {
    for (const menu of document.querySelectorAll<HTMLDetailsElement>(".menu[open]")) {
      if (!menu.querySelector("summary")!.contains(event.target as Node)) menu.open = false;
    }
  });
  document.querySelector<HTMLElement>("[aria-invalid]")?.focus();
}

/** Puts the server's UTC times in the reader's time zone. */
export function localiseTimes(): void {
  const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const localise = () => {
    for (const time of document.querySelectorAll("time")) time.textContent = format.format(new Date(time.dateTime));
  };
  localise();
  onHtmx("htmx:after:swap", localise);
}

export function offerPrinting(): void {
  document.querySelector("#print")?.addEventListener("click", () => print());
}

/** Offers the browser's time zones, and its own where none is chosen. */
export function offerZones(): void {
  const field = document.querySelector<HTMLInputElement>("#time_zone");
  if (!field) return;
  const [zones, own] = [["UTC", ...Intl.supportedValuesOf("timeZone")], new Intl.DateTimeFormat().resolvedOptions().timeZone];
  field.value ||= zones.includes(own) ? own : "UTC";
  field.list?.append(...zones.map((zone) => new Option(zone)));
}
