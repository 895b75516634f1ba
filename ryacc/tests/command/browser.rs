//! The `--html` page in a real browser.

use std::process::Command;

use crate::Folder;

/// Runs after the page's own script, acts as a user would, and writes what it saw into the title.
const VISIT: &str = r##"<script>
const settle = () => new Promise((done) => addEventListener("hashchange", done, { once: true }));
const current = () => document.querySelector(".current h3").textContent;
(async () => {
  const seen = [document.querySelectorAll("#conflicts .side").length];
  document.querySelector("#conflicts a[href^='#state-']").click();
  await settle();
  seen.push(current(), document.querySelector(".current").classList.contains("conflicted"));
  const search = document.getElementById("search");
  search.value = "rule_7";
  search.dispatchEvent(new Event("input"));
  seen.push(document.querySelectorAll("#results a").length);
  document.querySelectorAll("#results a")[3].click();
  await settle();
  seen.push(current(), document.querySelectorAll(".current svg rect").length);
  seen.push(document.querySelectorAll("img").length, document.querySelector("#conflicts h3").textContent.includes("script><img"));
  document.title = seen.join("|");
})().catch((error) => (document.title = error.stack));
</script>"##;

#[test]
#[ignore = "needs chromium"]
fn a_link_leads_from_a_conflict_to_its_state_and_search_finds_a_rule() {
    let chain: String =
        (0..80).map(|link| format!("rule_{link}: 'x' rule_{};\n", link + 1)).collect();
    let folder = Folder::new(format!(
        "%token IF ELSE \"</script><img src=x>/*DATA*/\"\n%%\nstmt: IF stmt | IF stmt ELSE stmt | rule_0;\n{chain}rule_80: 'x';"
    ));
    let state = folder.run("a.y --html --json").json()[0]["conflicts"][0]["state"].clone();
    let page = folder.read("parser.html");
    assert!(!page.contains("src=\"") && !page.contains("<link"));
    let folder = folder.with("visit.html", page.replace("</body>", &format!("{VISIT}</body>")));

    let is_root = Command::new("id").arg("-u").output().unwrap().stdout == b"0\n";
    let output = Command::new("chromium")
        .args([
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .args(["--virtual-time-budget=5000", "--dump-dom"])
        .arg(folder.path("visit.html"))
        .output()
        .expect("chromium is installed");
    let dom = String::from_utf8_lossy(&output.stdout);
    let title = dom
        .split_once("<title>")
        .and_then(|(_, rest)| rest.split_once("</title>"))
        .map(|(title, _)| title);
    assert_eq!(title, Some(format!("2|State {state}|true|11|rule_72|2|0|true").as_str()));
}
