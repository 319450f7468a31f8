// The entry point of every page. The map is a separate chunk, loaded on demand.
import "htmx.org";
import { confirmDeletions, localiseTimes, offerPrinting, offerZones, reportFailures, tidyForms } from "./page";
import { followPreview } from "./preview";
import { runTable } from "./table";

confirmDeletions();
reportFailures();
tidyForms();
localiseTimes();
offerPrinting();
offerZones();
followPreview();
runTable();

if (document.querySelector("network-map")) {
  const { NetworkMap } = await import("./map/element");
  customElements.define("network-map", NetworkMap);
}
