import type { Data } from '../../../expression/values.js';

/** What keys were called before version 2. */
const OLD_NAMES: Readonly<Record<string, string>> = {
  hasOther: 'showOtherItem',
  hasNone: 'showNoneItem',
  hasComment: 'showCommentArea',
  hasSelectAll: 'showSelectAllItem',
  placeHolder: 'placeholder',
  optionsCaption: 'placeholder',
  otherPlaceHolder: 'otherPlaceholder',
  commentPlaceHolder: 'commentPlaceholder',
  autoComplete: 'autocomplete',
  isAllRowRequired: 'eachRowRequired',
  mininumRateDescription: 'minRateDescription',
  maximumRateDescription: 'maxRateDescription',
  panelAddText: 'addPanelText',
  panelRemoveText: 'removePanelText',
  questionsOrder: 'questionOrder',
  rowsOrder: 'rowOrder',
  maxTimeToFinish: 'timeLimit',
  maxTimeToFinishPage: 'timeLimitPerPage',
  defaultValueFromLastRow: 'copyDefaultValueFromLastEntry',
  defaultValueFromLastPanel: 'copyDefaultValueFromLastEntry',
  insensitive: 'caseInsensitive',
};

export const withNewNames = (json: Data): Data =>
  Object.fromEntries(
    Object.entries(json).map(([key, value]) => [Object.hasOwn(OLD_NAMES, key) ? OLD_NAMES[key] : key, value]),
  );

/** The keys that do something which a usecase does not: the kind of loss, and what to do. */
export const UNSUPPORTED: Readonly<Record<string, ['logic' | 'look', string]>> = {
  allowCustomChoices: ['logic', 'Offer "other", with a text field.'],
  bindings: ['logic', 'Use a template for that setting, or "each" for the rows of a list.'],
  copyDefaultValueFromLastEntry: ['look', 'A new row starts empty.'],
  correctAnswer: ['logic', 'Work the score out in "values".'],
  dataList: ['look', 'Make it a "select", or leave it as a text.'],
  logo: ['look', 'Put it in the page, beside the app.'],
  navigateToUrl: ['logic', 'Add a Redirect task.'],
  navigateToUrlOnCondition: ['logic', 'Add a Redirect task.'],
  resetValueIf: ['logic', 'Give the field a "when", which removes its value while it is false.'],
  setValueIf: ['logic', 'Give the field a "compute" or a "default".'],
  showSelectAllItem: ['look', 'The user ticks each option.'],
  templateDescription: ['look', 'Put a note in the row.'],
  templateVisibleIf: ['logic', 'Give the fields of the row a "when".'],
  timeLimit: ['logic', 'Have the host cancel the run.'],
  timeLimitPerPage: ['logic', 'Have the host move the run on.'],
  totalExpression: ['logic', 'Add a field with a "compute" below the list.'],
  valuePropertyName: ['logic', 'The value is a plain list. Use map() in the call.'],
};

/** The keys of SurveyJS's own elements: those that are read or reported, and those that only its styles use. */
export const KNOWN_KEYS = new Set([
  ...Object.keys(UNSUPPORTED),
  ...`acceptCarriageReturn acceptedCategories acceptedTypes addPanelText addRowButtonLocation addRowLocation
  addRowText allowAdaptiveActions allowAddPanel allowAddRows allowClear allowImagesPreview allowMultiple
  allowRemovePanel allowRemoveRows allowResize alternateRows altText autocomplete autoGenerate autoGrow
  backgroundColor cells cellType choices choicesByUrl choicesEnableIf choicesFromQuestion
  choicesFromQuestionMode choicesMax choicesMin choicesOrder choicesStep choicesVisibleIf
  clearIfInvisible colCount cols colSpan columnColCount columnLayout columnMinWidth columns
  columnsVisibleIf commentPlaceholder commentText confirmDelete confirmDeleteText contentMode currency
  dataFormat defaultPanelValue defaultRowValue defaultValue defaultValueExpression description
  descriptionLocation detailElements detailPanelMode displayMode displayStyle dontKnowText
  eachRowRequired eachRowUnique elements enableIf errorLocation expression field format
  hideIfChoicesEmpty hideIfRowsEmpty hideNumber horizontalScroll html imageFit imageHeight imageLink imageWidth indent
  innerIndent inputSize inputType isRequired isUnique items itemSize keyDuplicationError keyName label
  labelFalse labelTrue maskSettings maskType max maxErrorText maxFiles maximumFractionDigits maxLength
  maxPanelCount maxRateDescription maxRowCount maxSelectedChoices maxSize maxValueExpression maxWidth
  min minErrorText minimumFractionDigits minPanelCount minRateDescription minRowCount minSelectedChoices
  minValueExpression minWidth multiSelect name navigationDescription navigationTitle noEntriesText
  noneText noRowsText otherErrorText otherPlaceholder otherText panelCount panelsState penColor
  placeholder precision questionOrder questions questionTitleLocation rateCount rateMax rateMin rateStep
  rateType rateValues readOnly refuseText removePanelText removeRowText renderAs renderMode
  requiredErrorText requiredIf rowCount rowOrder rows rowsVisibleIf rowTitleWidth searchEnabled
  separateSpecialChoices setValueExpression showCommentArea showDontKnowItem showHeader showLabel
  showNoneItem showNumber showOtherItem showPreview showQuestionNumbers showRefuseItem showTitle
  signatureHeight signatureWidth size sliderType startWithNewLine state step stepErrorText storeDataAsText
  storeOthersAsComment swapOrder templateElements templateTitle textUpdateMode title titleLocation
  totalType type useTitleAsLabel validators valueFalse valueName valueTrue visible visibleIf
  waitForUpload width`.split(/\s+/),
]);
