// Compares the built declarations of every entry point with the committed report. With --write, it renews the report.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entryPoints } from './entry-points.mjs';
import { root } from './project.mjs';

const projectFolder = fileURLToPath(root);
const work = join(projectFolder, 'build/api');
const renews = process.argv.includes('--write');

// The extractor takes one module. With each entry point as a namespace of it, a shared type is reported once.
mkdirSync(work, { recursive: true });
const namespaces = entryPoints().map(({ specifier, module, names }) => {
  const name = specifier.replace(/\W/g, '_');
  // The build's order of the names changes with its chunks, so they are listed anew.
  writeFileSync(join(work, `${name}.d.ts`), `export { ${names.join(', ')} } from '../../${module}';\n`);
  return `import * as ${name} from './${name}.js';\nexport { ${name} };\n`;
});
writeFileSync(join(work, 'entries.d.ts'), namespaces.join(''));

const config = ExtractorConfig.prepare({
  packageJsonFullPath: join(projectFolder, 'package.json'),
  configObject: {
    projectFolder,
    mainEntryPointFilePath: join(work, 'entries.d.ts'),
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: ['node'] },
        files: [join(work, 'entries.d.ts')],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'treebind',
      reportFolder: projectFolder,
      reportTempFolder: work,
      // A type that only a signature names is promised too.
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: { default: { logLevel: 'none' } },
      tsdocMessageReporting: { default: { logLevel: 'none' } },
    },
  },
});

const { succeeded, apiReportChanged } = Extractor.invoke(config, {
  localBuild: renews,
  printApiReportDiff: !renews,
  messageCallback(message) {
    message.handled = ['console-preamble', 'console-api-report-not-copied'].includes(message.messageId);
  },
});
if (apiReportChanged && !renews)
  console.error('The public API has changed. If that is meant, run npm run api and commit treebind.api.md.');
process.exitCode = succeeded ? 0 : 1;
