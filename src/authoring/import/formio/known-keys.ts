/** The keys of Form.io's own components: those that are read, and those that only its builder, server or styles use. */
export const KNOWN_KEYS = new Set([
  ...`_id action addAnother addAnotherPosition addons addResource allowCalculateOverride allowMultipleMasks
  applyMaskOn as attributes attrs authenticate autoAdjust autocomplete autoExpand autofocus
  backgroundColor block bordered breadcrumb breadcrumbClickable buttonSettings calculateServer
  calculateValue case cellAlignment className clearOnHide clearOnRefresh cloneRows collapsed collapsible
  columns components condensed conditional conditionalAddButton content currency custom customClass
  customConditional customDefaultValue customOptions data dataFormat dataGridLabel dataSrc dataType
  datePicker datepickerMode dayFirst dbIndex decimalLimit decimalSymbol defaultDate defaultOpen
  defaultValue delimeter delimiter description dir disableAddingRemovingRows disabled disableLimit
  disableOnInvalid display displayAsTable displayInTimezone displayMask editor enableDate enableManualMode
  enableMaxDateInput enableMinDateInput enableRowGroups enableTime encrypted errorLabel errors event field
  fields fieldSet fileMaxSize fileMinSize filePattern fileTypes filter fixedSize footer form format
  fuseOptions groupToggle header height hidden hideInputLabels hideLabel hideOnChildrenHidden hover html
  id idPath ignoreCache image imageSize indexeddb initEmpty inline inlineEdit input inputFormat inputMask
  inputMaskPlaceholderChar inputMasks inputMode inputsLabelPosition inputType isNew key keyModified
  kickbox label labelMargin labelPosition labelWidth layoutFixed lazyLoad leftIcon legend limit lockKey
  logic mask maxDate maxSelectedCountMessage maxTags maxWidth minDate minSearch minSelectedCountMessage
  minWidth modal modalEdit multiple name navigateOnEnter nextPage numCols numRows openWhenEmpty
  optionsLabelPosition overlay path penColor persistent placeholder prefix privateDownload properties
  protected provider providerOptions questions readOnlyValue redrawOn refreshOn refreshOnBlur
  refreshOnChange removeAnother removePlacement removeRow reorder requireDecimal resource rightIcon row
  rowDrafts rowGroups rows saveOnEnter saveRow scrollToTop searchDebounce searchEnabled searchField
  searchThreshold selectData selectFields selectThreshold selectValues serverOverride shortcut
  shortcutButtons showCharCount showValidations showWordCount size source spellcheck src state storage
  storeas striped suffix tabindex tableView tag tags template templates theme thousandsSeparator
  timePicker timezone title tooltip tree truncateMultipleSpaces type unique uniqueOptions uploadOnly url
  useExactSearch useLocaleSettings validate validateOn validateWhenHidden value valueComponent
  valueProperty values webcam widget width wysiwyg`.split(/\s+/),
  ...`custom customMessage customPrivate integer json max maxLength maxSelectedCount maxWords min minLength
  minSelectedCount minWords multiple onlyAvailableItems pattern patternMessage required select step
  strictDateValidation unique`
    .split(/\s+/)
    .map((key) => `validate.${key}`),
]);
