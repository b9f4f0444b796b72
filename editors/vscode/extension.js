// Starts `jce lsp` for .jce files, and again whenever its settings change.
const os = require('os');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

function server() {
  const settings = vscode.workspace.getConfiguration('jce');
  const command = settings.get('path') || 'jce';
  const args = ['lsp', ...settings.get('rules').flatMap((rules) => ['--rules', rules])];
  // By default it would start in the workspace, which could then supply a relative program or rule file.
  const cwd = os.homedir();
  if (process.platform === 'win32') {
    // Only a shell runs a .cmd launcher.
    const quoted = (text) => (/[\s&^()]/.test(text) ? `"${text}"` : text);
    return { command: quoted(command), args: args.map(quoted), options: { cwd, shell: true } };
  }
  return { command, args, options: { cwd } };
}

async function stop() {
  const running = client;
  client = undefined;
  if (running?.isRunning()) {
    await running.dispose();
  }
}

async function restart(outputChannel) {
  try {
    await stop();
    client = new LanguageClient('jce', 'jce', server(), { documentSelector: [{ language: 'jce' }], outputChannel });
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `jce lsp did not start (${error.message ?? error}). Check jce.path and jce.rules in your user settings.`,
    );
  }
}

exports.activate = (context) => {
  const output = vscode.window.createOutputChannel('jce');
  let started = restart(output);
  context.subscriptions.push(
    output,
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('jce')) {
        started = started.then(() => restart(output));
      }
    }),
  );
  return started;
};

exports.deactivate = stop;
