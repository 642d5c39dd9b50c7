// No module, so that it runs before the first paint and the wrong theme never flashes.
{
  const key = "suffixd.theme";
  const root = document.documentElement;

  try {
    root.dataset.theme = localStorage.getItem(key) ?? "system";
  } catch {
    root.dataset.theme = "system";
  }

  addEventListener("DOMContentLoaded", () => {
    const choice = /** @type {HTMLSelectElement} */ (document.getElementById("theme"));
    choice.value = root.dataset.theme ?? "system";
    choice.addEventListener("change", () => {
      root.dataset.theme = choice.value;
      try {
        localStorage.setItem(key, choice.value);
      } catch {
        // The browser stores nothing for this site, so the choice lasts until a reload.
      }
    });
  });
}
