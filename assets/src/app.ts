// The entry point of every page. The map is a separate chunk, loaded on demand.
import "htmx.org";
import { confirmDeletions, localiseTimes, offerPrinting, reportFailures, tidyForms } from "./page";
import { followPreview } from "./preview";
import { runTable } from "./table";

confirmDeletions();
reportFailures();
tidyForms();
localiseTimes();
offerPrinting();
followPreview();
runTable();

if (document.querySelector("network-map")) {
  const { NetworkMap } = await import("./map/element");
  customElements.define("network-map", NetworkMap);
}
