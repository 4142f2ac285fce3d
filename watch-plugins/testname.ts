import { loadTypeahead } from './typeahead';

/** The `t` key. */
export default loadTypeahead('testname');
