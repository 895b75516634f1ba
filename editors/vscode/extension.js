// Starts ryacc-lsp for the two languages.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {vscode.ExtensionContext} context @returns {Promise<void>} */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("ryacc");
  const client = new LanguageClient(
    "ryacc",
    { command: settings.get("server", "ryacc-lsp") },
    {
      documentSelector: [{ language: "rlex" }, { language: "ryacc" }],
      synchronize: { configurationSection: "ryacc" },
    },
  );
  context.subscriptions.push(client);
  await client.start();
};
