export { ArtifactError } from '@whittle/wire/internal';
