import { chmodSync } from 'node:fs'

chmodSync('out/main/cli.js', 0o755)
