import { ROOT } from '@whittle/testing';
import { spawnSync } from 'node:child_process';

test('the differential tester starts, and says that it needs rustc', () => {
  const options = { cwd: ROOT, env: { ...process.env, PATH: '' }, encoding: 'utf8' };
  expect(spawnSync(process.execPath, ['--import', 'tsx', 'tools/differential/main.ts'], options)).toMatchObject({
    status: 2,
    stderr: 'this tool needs rustc on the PATH\n',
  });
});
