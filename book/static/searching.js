// Search quotes a page's source, where a formula is still TeX. Make the quotation read as prose.

if (typeof Search !== "undefined") {
  const textOf = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(".take-away, .player, .see-the-end").forEach((part) => part.remove());
    for (const formula of page.querySelectorAll(".math")) {
      const tex = formula.textContent.trim().slice(2, -2);
      formula.textContent = tex.includes("\\") ? "…" : tex.replace(/[_{}]/g, "");
    }
    return textOf(page.documentElement.outerHTML, anchor);
  };

  // Sphinx would highlight words inside a table's own style sheet, and so break it.
  document.querySelectorAll("body style").forEach((sheet) => document.head.append(sheet));

  // Sphinx highlights no page that has its search script, and the theme gives that to every page.
  if (!document.querySelector(".bd-search-container")) SphinxHighlight.highlightSearchWords();
}
