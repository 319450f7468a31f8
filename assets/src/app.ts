// The entry point of every page. The map is a separate chunk, loaded on demand.
import "htmx.org";
import { confirmDeletions, localiseTimes, reportFailures, tidyForms } from "./page";
import { followPreview } from "./preview";

confirmDeletions();
reportFailures();
tidyForms();
localiseTimes();
followPreview();

if (document.querySelector("network-map")) {
  const { NetworkMap } = await import("./map/element");
  customElements.define("network-map", NetworkMap);
}
